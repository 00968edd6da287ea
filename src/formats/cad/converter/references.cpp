// Open CASCADE makes an empty compound of a product whose shape lies in another file, and a vertex
// of a marker. It places those like any other shape, so they are looked for in what it has made.
#include "formats/cad/converter/references.h"

#include <BRep_Tool.hxx>
#include <STEPConstruct_ExternRefs.hxx>
#include <StepAP214_AppliedExternalIdentificationAssignment.hxx>
#include <StepAP214_HArray1OfExternalIdentificationItem.hxx>
#include <StepBasic_DocumentFile.hxx>
#include <StepBasic_ExternalSource.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepData_SelectMember.hxx>
#include <StepData_StepModel.hxx>
#include <StepShape_GeometricSet.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Vertex.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <map>

#include "core/error.h"
#include "core/text.h"
#include "formats/cad/converter/surface_record.h"

namespace octavo::cad {
namespace {

constexpr std::size_t most_references = 1'000'000;

std::string text_of(const Handle(TCollection_HAsciiString) & text) {
  return text.IsNull() ? "" : text->ToCString();
}

template <class Entity, class Visit>
void for_each_entity(const STEPControl_Reader& reader, Visit visit) {
  const Handle(StepData_StepModel) model = reader.StepModel();
  for (int i = 1; i <= model->NbEntities(); ++i) {
    if (const auto entity = opencascade::handle<Entity>::DownCast(model->Value(i))) visit(entity);
  }
}

/// Its id is the file's name, and its source the folder. Some systems put the whole path in either.
std::string path_in(const StepAP214_AppliedExternalIdentificationAssignment& location) {
  const std::string name = text_of(location.AssignedId());
  Handle(StepData_SelectMember) source;
  if (location.Source())
    source = Handle(StepData_SelectMember)::DownCast(location.Source()->SourceId().Value());
  std::string folder = source ? source->String() : "";
  if (folder.ends_with(name)) return folder;
  return folder.empty() || name.find_first_of("/\\") != std::string::npos ? name
                                                                          : folder + '/' + name;
}

struct ExternalProduct {
  Handle(StepBasic_ProductDefinition) product;
  std::string path;
};

std::vector<ExternalProduct> external_products(const STEPControl_Reader& reader) {
  std::map<const Standard_Transient*, std::string> paths;
  for_each_entity<StepAP214_AppliedExternalIdentificationAssignment>(
      reader, [&](const auto& location) {
        for (int i = 1; location->Items() && i <= location->Items()->Length(); ++i)
          paths[location->Items()->Value(i).Value().get()] = path_in(*location);
      });
  STEPConstruct_ExternRefs links(reader.WS());
  links.LoadExternRefs();
  std::vector<ExternalProduct> products;
  for (int i = 1; i <= links.NbExternRefs(); ++i) {
    // Only AP203 has no document file. FileName would search the disk for any other.
    const Handle(StepBasic_DocumentFile) document = links.DocFile(i);
    std::string path = document ? paths[document.get()] : links.FileName(i);
    if (path.empty() && document) path = text_of(document->Id());
    if (!path.empty() && links.ProdDef(i)) products.push_back({links.ProdDef(i), path});
  }
  return products;
}

bool names_step_file(const std::string& path) {
  const std::string name = lowered(path);
  return name.find(".stp") != std::string::npos || name.find(".step") != std::string::npos;
}

class ReferenceFinder {
 public:
  ReferenceFinder(STEPControl_Reader& reader, double scale)
      : results_(reader.WS()->TransferReader()->TransientProcess()), scale_(scale) {
    find_files(reader);
    for_each_entity<StepShape_GeometricSet>(reader, [&](const auto& set) { note_marker(set); });
    if (stand_ins_.empty()) return;
    for_each_entity<StepBasic_ProductDefinition>(reader, [&](const auto& product) {
      const TopoDS_Shape shape = TransferBRep::ShapeResult(results_, product);
      if (!shape.IsNull())
        products_[shape.TShape().get()] = TopExp_Explorer(shape, TopAbs_FACE).More();
    });
    // The reader's own list of shapes lacks those that hold only empty compounds.
    for (int i = reader.NbRootsForTransfer(); i >= 1; --i) {
      const TopoDS_Shape root = TransferBRep::ShapeResult(results_, reader.RootForTransfer(i));
      if (!root.IsNull()) search(root, false);
    }
  }

  References found;

 private:
  struct StandIn {
    std::uint64_t name;
    /// Takes the coordinates of what it stands for to those of the shape.
    double unit;
  };

  void find_files(const STEPControl_Reader& reader) {
    std::vector<ExternalProduct> products = external_products(reader);
    // A product may name its drawings and its native file as well.
    std::ranges::stable_partition(products, names_step_file, &ExternalProduct::path);
    for (const auto& [product, path] : products) {
      const TopoDS_Shape shape = TransferBRep::ShapeResult(results_, product);
      if (shape.IsNull() || TopoDS_Iterator(shape).More()) continue;
      // The other file is scaled as it is read.
      stand_ins_.try_emplace(shape.TShape().get(), StandIn{found.add_name(path), 1 / scale_});
    }
  }

  void note_marker(const Handle(StepShape_GeometricSet) & set) {
    const std::string name = text_of(set->Name());
    if (!name.starts_with(marker_name)) return;
    const TopExp_Explorer vertex(TransferBRep::ShapeResult(results_, set), TopAbs_VERTEX);
    if (!vertex.More()) return;
    const TopoDS_Shape unplaced = vertex.Current().Located({});
    stand_ins_[unplaced.TShape().get()] = {found.add_name(name.substr(marker_name.size())),
                                           BRep_Tool::Pnt(TopoDS::Vertex(unplaced)).X()};
  }

  void search(const TopoDS_Shape& shape, bool beside_faces) {
    const TopoDS_TShape* key = shape.TShape().get();
    if (const auto product = products_.find(key); product != products_.end())
      beside_faces = product->second;
    if (const auto stand_in = stand_ins_.find(key); stand_in != stand_ins_.end()) {
      const auto scaling_by = [](double factor) { return glm::dmat4(glm::dmat3(factor)); };
      found.copies.push_back(
          {scaling_by(scale_) * matrix_of(shape.Location()) * scaling_by(stand_in->second.unit),
           stand_in->second.name, beside_faces});
      if (found.copies.size() > most_references)
        throw Error("it places more than {} parts; export fewer", with_commas(most_references));
    }
    if (shape.ShapeType() != TopAbs_COMPOUND) return;
    for (TopoDS_Iterator inner(shape); inner.More(); inner.Next())
      search(inner.Value(), beside_faces);
  }

  Handle(Transfer_TransientProcess) results_;
  double scale_;
  std::map<const TopoDS_TShape*, StandIn> stand_ins_;
  /// Whether each has faces.
  std::map<const TopoDS_TShape*, bool> products_;
};

}  // namespace

References named_files(const STEPControl_Reader& reader) {
  References references;
  for (const ExternalProduct& product : external_products(reader))
    references.copies.push_back({.name = references.add_name(product.path)});
  return references;
}

References placed_references(STEPControl_Reader& reader, double scale) {
  return ReferenceFinder(reader, scale).found;
}

}  // namespace octavo::cad
