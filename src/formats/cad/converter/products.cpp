#include "formats/cad/converter/products.h"

#include <Quantity_Color.hxx>
#include <STEPConstruct.hxx>
#include <STEPConstruct_Styles.hxx>
#include <Standard_Version.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepData_StepModel.hxx>
#include <StepRepr_PropertyDefinition.hxx>
#include <StepRepr_RepresentationContext.hxx>
#include <StepShape_ShapeDefinitionRepresentation.hxx>
#include <StepVisual_Colour.hxx>
#include <StepVisual_MechanicalDesignGeometricPresentationRepresentation.hxx>
#include <StepVisual_PresentationStyleAssignment.hxx>
#include <StepVisual_StyledItem.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Iterator.hxx>
#include <TransferBRep.hxx>
#include <TransferBRep_ShapeMapper.hxx>
#include <Transfer_FinderProcess.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_TransferWriter.hxx>
#include <XSControl_WorkSession.hxx>
#include <map>

namespace octavo::cad {
namespace {

std::optional<Colour> surface_colour(const STEPConstruct_Styles& styles,
                                     const Handle(StepVisual_StyledItem) & style) {
  std::array<Handle(StepVisual_Colour), 4> kinds;
  bool is_component = false;
  Quantity_Color colour;
#if OCC_VERSION_MAJOR >= 8
  STEPConstruct_RenderingProperties rendering;
  styles.GetColors(style, kinds[0], kinds[1], kinds[2], rendering, is_component);
#else
  double transparency = 0;
  styles.GetColors(style, kinds[0], kinds[1], kinds[2], kinds[3], transparency, is_component);
#endif
  if (!kinds[0] || !STEPConstruct_Styles::DecodeColor(kinds[0], colour)) return std::nullopt;
  glm::dvec3 shares;
  colour.Values(shares.x, shares.y, shares.z, Quantity_TOC_sRGB);
  const glm::uvec3 bytes = glm::round(255.0 * shares);
  return rgb(bytes.x << 16 | bytes.y << 8 | bytes.z);
}

class LookFinder {
 public:
  explicit LookFinder(STEPControl_Reader& reader) {
    const Handle(Transfer_TransientProcess) results =
        reader.WS()->TransferReader()->TransientProcess();
    const auto key_of = [&](const Handle(Standard_Transient) & entity) {
      return entity ? TransferBRep::ShapeResult(results, entity).TShape().get() : nullptr;
    };
    const STEPConstruct_Styles styles(reader.WS());
    const Handle(StepData_StepModel) model = reader.StepModel();
    for (int i = 1; i <= model->NbEntities(); ++i) {
      if (const auto style = Handle(StepVisual_StyledItem)::DownCast(model->Value(i))) {
        if (const std::optional<Colour> colour = surface_colour(styles, style))
          colours_[key_of(style->ItemAP242().Value())] = *colour;
      }
      const auto product = Handle(StepBasic_ProductDefinition)::DownCast(model->Value(i));
      if (product && product->Formation() && product->Formation()->OfProduct() &&
          product->Formation()->OfProduct()->Name())
        names_[key_of(product)] = product->Formation()->OfProduct()->Name()->ToCString();
    }
  }

  void search(const TopoDS_Shape& shape, ProductLook look) {
    if (const auto name = names_.find(shape.TShape().get()); name != names_.end())
      look.name = name->second;
    if (const std::optional<Colour> own = colour_of(shape)) look.colour = own;
    if (shape.ShapeType() == TopAbs_SOLID) found.push_back(look);
    if (shape.ShapeType() >= TopAbs_SOLID) return;
    for (TopoDS_Iterator inner(shape); inner.More(); inner.Next()) search(inner.Value(), look);
  }

  std::vector<ProductLook> found;

 private:
  [[nodiscard]] std::optional<Colour> colour_of(const TopoDS_Shape& shape) const {
    if (const auto own = colours_.find(shape.TShape().get()); own != colours_.end())
      return own->second;
    if (shape.ShapeType() != TopAbs_SOLID && shape.ShapeType() != TopAbs_SHELL) return std::nullopt;
    for (TopoDS_Iterator inner(shape); inner.More(); inner.Next()) {
      if (const std::optional<Colour> colour = colour_of(inner.Value())) return colour;
    }
    return std::nullopt;
  }

  std::map<const TopoDS_TShape*, std::string> names_;
  std::map<const TopoDS_TShape*, Colour> colours_;
};

void name_product(const Handle(Transfer_FinderProcess) & results, const TopoDS_Shape& shape,
                  const std::string& name) {
  Handle(Standard_Transient) found;
  if (!results->FindTypedTransient(TransferBRep::ShapeMapper(results, shape),
                                   STANDARD_TYPE(StepShape_ShapeDefinitionRepresentation), found))
    return;
  const auto definition = Handle(StepShape_ShapeDefinitionRepresentation)::DownCast(found)
                              ->Definition()
                              .PropertyDefinition()
                              ->Definition();
  const Handle(StepBasic_Product) product =
      definition.ProductDefinition()->Formation()->OfProduct();
  product->SetId(new TCollection_HAsciiString(name.c_str()));
  product->SetName(product->Id());
}

}  // namespace

std::vector<ProductLook> looks_of_solids(STEPControl_Reader& reader) {
  LookFinder finder(reader);
  if (!reader.OneShape().IsNull()) finder.search(reader.OneShape(), {});
  return finder.found;
}

void give_looks(STEPControl_Writer& writer, const TopoDS_Shape& whole,
                std::span<const std::pair<TopoDS_Shape, ProductLook>> products) {
  const Handle(Transfer_FinderProcess) results = writer.WS()->TransferWriter()->FinderProcess();
  STEPConstruct_Styles styles(writer.WS());
  for (const auto& [shape, look] : products) {
    name_product(results, shape, look.name);
    const Handle(StepRepr_RepresentationItem) item = STEPConstruct::FindEntity(results, shape);
    if (!look.colour || !item) continue;
    const Quantity_Color colour(channel(*look.colour, 0) / 255.0, channel(*look.colour, 1) / 255.0,
                                channel(*look.colour, 2) / 255.0, Quantity_TOC_sRGB);
    const Handle(StepVisual_Colour) encoded = STEPConstruct_Styles::EncodeColor(colour);
#if OCC_VERSION_MAJOR >= 8
    styles.AddStyle(item, styles.MakeColorPSA(item, encoded, nullptr, {}), nullptr);
#else
    styles.AddStyle(item, styles.MakeColorPSA(item, encoded, nullptr, nullptr, 0), nullptr);
#endif
  }
  Handle(StepVisual_MechanicalDesignGeometricPresentationRepresentation) presentation;
#if OCC_VERSION_HEX >= 0x070800
  Handle(StepData_StepModel) model = writer.Model();
  const bool made = styles.CreateMDGPR(styles.FindContext(whole), presentation, model);
#else
  const bool made = styles.CreateMDGPR(styles.FindContext(whole), presentation);
#endif
  if (made) writer.Model()->AddWithRefs(presentation);
}

}  // namespace octavo::cad
