#include "formats/specimens.h"

#include <cstdio>

// This needs the declarations above.
#include <jpeglib.h>

#include "core/text.h"
#include "formats/meshes/base64.h"
#include "formats/meshes/save_mesh.h"
#include "formats/meshes/zip.h"
#include "formats/scans/dicom_files.h"
#include "formats/voxels/save_voxels.h"
#include "io/binary.h"
#include "support/meshes.h"
#include "voxels/octree/label_finder.h"

namespace octavo::test {
namespace {

using namespace std::string_literals;

constexpr const char* nrrd_header = R"(NRRD0005
# A remark
type: float
dimension: 3
space: right-anterior-superior
sizes: 2 2 2
space directions: (0.5,0,0) (0,1.25,0) (0,0,2.5)
space origin: (-1.5,2.25,3)
space units: "mm" "mm" "mm"
kinds: domain domain domain
endian: little
)";

constexpr const char* old_nrrd = R"(NRRD0001
type: unsigned char
dimension: 4
sizes: 2 2 2 1
spacings: nan 0.5 1.5 2.5
axis mins: nan 0.25 0 0
centers: ??? cell node cell
kinds: list space space space
line skip: 1
byte skip: 0
encoding: hex

passed over
00ff00ff 10a0
ff0b
)";

constexpr const char* metaimage_header = R"(ObjectType = Image
NDims = 3
DimSize = 2 2 2
ElementSpacing = 0.5 1.25 2.5
Offset = -1.5 2.25 3
TransformMatrix = 0 1 0 1 0 0 0 0 1
ElementNumberOfChannels = 1
BinaryDataByteOrderMSB = False
ElementType = MET_FLOAT
)";

constexpr const char* text_samples = "0.5 90.5 0.25 80.25\n70.75 0.5 60.5 0.125\n";

constexpr const char* obj = R"(# A pyramid, a wire and a point
mtllib absent.mtl
o pyramid
v 0 0 0
v 2.5 0 0
v 2.5 1.5 0
v 0 1.5 0
v 1.25 0.75 3.5e0
v 9 9 9
vn 0 0 1
f 4//1 3//1 2//1 1//1
f 1 2 5
f 2 3 5
f 3 4 5
f -3 -6 -2
l 5 6
p 6
)";

constexpr const char* tetrahedron =
    "0 0 0\n2.5 0 0\n0 1.5 0\n0 0 3.25\n3 0 2 1\n3 0 1 3\n3 1 2 3\n3 0 3 2\n";

constexpr const char* ply_header = R"(ply
format ascii 1.0
comment A remark
element vertex 4
property float x
property float32 y
property double z
element face 4
property list uchar int vertex_indices
element tristrips 0
property list int int vertex_indices
end_header
)";

/// Groups and their values, with spaces in place of line ends.
constexpr const char* dxf_groups = R"(
0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 ANSI_1252 9 $INSUNITS 70 5 0 ENDSEC
0 SECTION 2 BLOCKS 0 BLOCK 2 Pin 10 0.5 20 0 0 CIRCLE 8 0 10 0 20 0 40 0.75 0 ENDBLK 0 ENDSEC
0 SECTION 2 ENTITIES
0 LWPOLYLINE 5 2A 8 Cut\U+00E9 70 1 10 0 20 0 10 40.5 20 0 42 0.5 10 40.5 20 20 10 0 20 20
0 INSERT 2 Pin 10 5 20 5 41 1.5 42 1 50 30 70 2 44 4.5 71 1 45 1
0 LINE 10 20 20 2 11 24 21 2
0 ARC 10 22 20 2 40 2 50 0 51 180 210 0 220 0 230 1
0 ELLIPSE 10 30 20 10 11 2.5 21 0 40 0.5 41 0 42 6.283185307179586
0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 2 20 15 41 1 10 4 20 19 41 0.5 10 6 20 15 41 1
0 SPLINE 70 0 11 2 21 15 11 4 21 14 11 6 21 15
0 POLYLINE 70 1 0 VERTEX 10 12 20 14 42 1 0 VERTEX 10 15.5 20 14 0 SEQEND
0 ENDSEC 0 EOF)";

std::string text_dxf() {
  std::string text;
  for (const std::string_view word : words(dxf_groups)) text.append(word) += '\n';
  return text;
}

std::string binary_dxf() {
  std::string bytes = "AutoCAD Binary DXF\r\n\x1A\0"s;
  const std::vector<std::string_view> parts = words(dxf_groups);
  for (std::size_t i = 0; i < parts.size(); i += 2) {
    const auto code = static_cast<std::uint16_t>(*parse_number(parts[i]));
    append_number(bytes, code);
    if (code < 10) {
      bytes.append(parts[i + 1]) += '\0';
    } else {
      const bool whole = code >= 70 && code < 80;
      bytes += stored_as(whole ? SampleType::i16 : SampleType::f64, {*parse_number(parts[i + 1])});
    }
  }
  return bytes;
}

Mesh box() {
  return box_mesh({0, 0, 0}, {2.5, 1.5, 3.25});
}

std::string text_stl() {
  const Mesh mesh = box();
  std::string text = "solid box\n";
  for (const glm::uvec3& triangle : mesh.triangles) {
    text += " facet normal 0 0 0\n  outer loop\n";
    for (int i = 0; i < 3; ++i) {
      const glm::dvec3 corner = mesh.vertices[triangle[i]];
      text += fmt::format("   vertex {} {} {}\n", corner.x, corner.y, corner.z);
    }
    text += "  endloop\n endfacet\n";
  }
  return text + "endsolid box\n";
}

std::string gltf() {
  const std::string data = stored_as(SampleType::f32, {0, 0, 0, 2, 0, 0, 0, 1, 0, 0, 0, 3}) +
                           stored_as(SampleType::u8, {0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2});
  return R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
"nodes": [{"children": [1], "translation": [0.5, 0, 0], "rotation": [0, 0.6, 0, 0.8]},
  {"mesh": 0, "matrix": [1.5, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]}],
"meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "mode": 4}]}],
"accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3",
    "sparse": {"count": 1, "indices": {"bufferView": 1, "componentType": 5121},
      "values": {"bufferView": 0}}},
  {"bufferView": 1, "componentType": 5121, "count": 12, "type": "SCALAR"}],
"bufferViews": [{"buffer": 0, "byteLength": 48, "byteStride": 12},
  {"buffer": 0, "byteOffset": 48, "byteLength": 12}],
"buffers": [{"byteLength": 60, "uri": "data:application/octet-stream;base64,)" +
         to_base64(data) + "\"}]}\n";
}

/// One page of 6 x 4 bytes, which a description may say that two more follow; or with a depth of 2.
std::string tiff(const std::string& description, std::uint32_t depth = 1) {
  constexpr int pixels_at = 8;
  constexpr int text_at = pixels_at + 72;
  std::vector<std::array<std::uint32_t, 4>> fields{
      {256, 4, 1, 6},         {257, 4, 1, 4},
      {258, 3, 1, 8},         {259, 3, 1, 1},
      {262, 3, 1, 1},         {270, 2, static_cast<std::uint32_t>(description.size()), text_at},
      {273, 4, 1, pixels_at}, {277, 3, 1, 1},
      {278, 4, 1, 4},         {279, 4, 1, 24}};
  if (depth > 1) {
    fields[6] = {273, 3, 2, pixels_at | (pixels_at + 24) << 16};
    fields[9] = {279, 3, 2, 24 | 24 << 16};
    fields.push_back({32997, 4, 1, depth});
  }
  std::string bytes = "II*\0"s;
  append_number<std::uint32_t>(bytes, text_at + description.size());
  bytes += stored_as(SampleType::u8, sample_values()) + description;
  append_number<std::uint16_t>(bytes, fields.size());
  for (const auto& [tag, type, count, value] : fields) {
    for (const std::uint32_t word : {tag | type << 16, count, value}) append_number(bytes, word);
  }
  return bytes.append(4, '\0');
}

constexpr const char* ome_xml = R"(<?xml version="1.0"?><o:OME xmlns:o="x" UUID="urn:1"><o:Image>
<o:Pixels DimensionOrder="XYCZT" SizeZ="2" SizeC="1" SizeT="1" PhysicalSizeX="0.5"
PhysicalSizeZ="2.5" PhysicalSizeZUnit="&#181;m"><o:Channel Name="a" SamplesPerPixel="1"/>
<o:TiffData IFD="0" FirstZ="0" PlaneCount="1"><o:UUID FileName="a.tif">urn:1</o:UUID></o:TiffData>
<o:TiffData FirstZ="1" IFD="0"><o:UUID FileName="b.tif">urn:2</o:UUID></o:TiffData>
<o:Plane PositionX="3"/></o:Pixels></o:Image></o:OME>)";

void add_pictures(std::vector<Specimen>& specimens) {
  const std::string bytes = stored_as(SampleType::u8, sample_values()) + std::string(24, 9);
  const std::string masks = stored_as(SampleType::u32, {0xF800, 0x7E0, 0x1F});
  specimens.insert(
      specimens.end(),
      {{"imagej.tif", tiff("ImageJ=1.5\nimages=3\nslices=3\nunit=um\nspacing=2.5\n")},
       {"line.tif", tiff("ImageJ=1.5\nunit=mm\nzunit=nm\nxorigin=2\ncf=0\nc0=-5\nc1=2\n")},
       {"curve.tif", tiff("ImageJ=1.5\nimages=2\nchannels=2\ncf=5\nc0=3\nc1=2\nzeroclip=true\n")},
       {"deep.tif", tiff(R"({"shape": [2, 4, 6], "axes": "ZYX"})", 2)},
       {"a.ome.tif", tiff(ome_xml)},
       {"palette.bmp", bmp_of(bytes.substr(0, 32), 8, "aaa bbb ")},
       {"colour.bmp", bmp_of(bytes.substr(0, 80), 24)},
       {"masked.bmp", bmp_of(bytes.substr(0, 48), 16, masks, 3)},
       {"runs.bmp", bmp_of("\2\7\0\3\1\2\3\0\0\0\0\2\1\1\3\5\0\1"s, 8, "", 1)},
       {"grey.jpg", jpeg_of(90)},
       {"progressive.jpg", jpeg_of(90, 3, true)}});
}

void add_dicom_kinds(std::vector<Specimen>& specimens) {
  DataSet gated = ct_slice(0);
  gated.pixels = sample_values();
  gated.values[Tag::number_of_frames] = "3";
  gated.values[Tag::slice_vector] = R"(1\2\1)";
  gated.values[Tag::padding] = "1";
  DataSet bits = segmentation("BINARY", {{0, 1}});
  bits.values[Tag::bits_allocated] = "1";
  bits.fragments = {stored_as(SampleType::u32, {1, 64}) + std::string(56, '\0') + "\0\6\xFF\1"s};
  specimens.insert(
      specimens.end(),
      {{"gated.dcm", dicom_file(gated)},
       {"siemens.mosaic.dcm", dicom_file(mosaic(Maker::siemens))},
       {"uih.mosaic.dcm", dicom_file(mosaic(Maker::united_imaging))},
       {"fractional.seg.dcm", dicom_file(segmentation("FRACTIONAL", {{3, 1}, {0, 2}, {0, 1}}))},
       {"labels.seg.dcm", dicom_file(segmentation("LABELMAP", {{0, 1}, {2, 2}}))},
       {"bits.seg.dcm", dicom_file(bits, {run_lengths})}});
}

void add_archives(std::vector<Specimen>& specimens) {
  const std::string slice = dicom_file(ct_slice(0));
  const std::string inner =
      zipped(std::array{ZipEntry{"DICOM/1", slice}, ZipEntry{"view.exe", "MZ"}});
  const std::string header = nrrd_header + "encoding: text\ndata file: a.txt\n"s;
  const std::string picture = jpeg_of(90);
  specimens.insert(
      specimens.end(),
      {{"dicom.zip", inner},
       {"nested.zip", zipped(std::array{ZipEntry{"a/b.zip", inner}})},
       {"header.zip",
        zipped(std::array{ZipEntry{"a.nhdr", header}, ZipEntry{"a.txt", text_samples}})},
       {"pictures.zip",
        zipped(std::array{ZipEntry{"z1_c1.jpg", picture}, ZipEntry{"z2_c1.jpg", picture},
                          ZipEntry{"z1_c2.jpg", picture}})}});
}

void add_what_we_write(std::vector<Specimen>& specimens) {
  const Scratch scratch;
  Job job;
  const Volume bands =
      scan_of(awkward_grid({18, 17, 9}), [](const glm::ivec3& voxel) { return voxel.x / 6; });
  const Octree octree = octree_of(random_scan({18, 17, 9}, 1));
  const std::shared_ptr<const Labels> labels = find_labels(bands, job);
  for (const char* name : {"a.loct", "a.vox", "a.nii", "a.nii.gz", "a.nrrd"}) {
    save_voxels(scratch / name, octree, labels.get(), job);
    specimens.push_back({name, contents_of(scratch / name)});
  }
  for (const char* name : {"a.stl", "a.ply", "a.glb", "a.3mf"}) {
    save_mesh(scratch / name, box(), job);
    specimens.push_back({name, contents_of(scratch / name)});
  }
}

std::string frozen(const std::string& name) {
  return contents_of(Path(OCTAVO_SOURCE_DIR) / "tests/samples" / name);
}

}  // namespace

std::vector<Specimen> text_specimens() {
  return {
      {"text.nrrd", nrrd_header + "encoding: text\n\n"s + text_samples},
      {"hex.nrrd", old_nrrd},
      {"text.mha",
       metaimage_header + "BinaryData = False\nElementDataFile = LOCAL\n"s + text_samples},
      {"text.stl", text_stl()},
      {"text.obj", obj},
      {"text.off", "OFF\n# A remark\n4 4 6\n"s + tetrahedron},
      {"text.ply", ply_header + std::string(tetrahedron)},
      {"text.gltf", gltf()},
      {"text.dxf", text_dxf()},
      {"text.hl", frozen("version-1.hl")},
      {"text.step", frozen("cylinder.step")},
      {"text.iges", frozen("cylinder.iges")},
      {"text.octavo", "octavo 1\n# A remark\na = box size=2.5,1.5,3\nb = move a by=0.25,0,0\n"},
  };
}

std::vector<Specimen> binary_specimens() {
  const std::string samples = stored_as(SampleType::f32, {0, 90, 0, 80, 70, 0, 60, 0});
  std::vector<Specimen> specimens{
      {"raw.nrrd", nrrd_header + "encoding: raw\n\n"s + samples},
      {"raw.mha", metaimage_header + "ElementDataFile = LOCAL\n"s + samples},
      {"packed.mha",
       metaimage_header + "CompressedData = True\nElementDataFile = LOCAL\n"s + gzipped(samples)},
      {"a.binvox", "#binvox 1\ndim 2 2 2\ntranslate 0.5 0 0\nscale 1.5\ndata\n\1\3\0\4\1\1"s},
      {"layers.seg.nrrd",
       "NRRD0004\ntype: uchar\ndimension: 4\nsizes: 2 2 2 1\nspacings: nan 1 1 2\nencoding: raw\n"
       "Segment0_Layer:=0\nSegment0_LabelValue:=1\nSegment1_Layer:=1\nSegment1_LabelValue:=1\n\n"
       "\1\0\1\1\0\1\0\0"s},
      {"binary.dxf", binary_dxf()},
      {"assembly.3mf", packed_as_3mf(model_of_3mf())},
      {"slice.dcm", dicom_file(ct_slice(0), {.preamble = false})},
  };
  for (const std::string syntax :
       {explicit_little, implicit_little, explicit_big, deflated_little, jpeg_ls, run_lengths}) {
    specimens.push_back({syntax + ".dcm", dicom_file(enhanced_ct({2, 0, 1}), {syntax})});
  }
  add_pictures(specimens);
  add_dicom_kinds(specimens);
  add_archives(specimens);
  add_what_we_write(specimens);
  return specimens;
}

std::string bmp_of(const std::string& rows, int bits, const std::string& palette, int compression,
                   int height) {
  const auto pixels_at = static_cast<double>(54 + palette.size());
  const double size = pixels_at + static_cast<double>(rows.size());
  return "BM" +
         stored_as(SampleType::i32, {size, 0, pixels_at, 40, 6, 1.0 * height, 1 + 65536.0 * bits,
                                     1.0 * compression, 0, 0, 0, 0, 0}) +
         palette + rows;
}

std::string jpeg_of(int grey, int channels, bool progressive) {
  jpeg_compress_struct info{};
  jpeg_error_mgr errors{};
  info.err = jpeg_std_error(&errors);
  jpeg_create_compress(&info);
  std::array<unsigned char, 4096> room{};
  unsigned char* bytes = room.data();
  unsigned long size = room.size();
  jpeg_mem_dest(&info, &bytes, &size);
  info.image_width = 6;
  info.image_height = 4;
  info.input_components = channels;
  info.in_color_space = channels == 1 ? JCS_GRAYSCALE : JCS_RGB;
  jpeg_set_defaults(&info);
  jpeg_set_quality(&info, 100, TRUE);
  if (progressive) jpeg_simple_progression(&info);
  jpeg_start_compress(&info, TRUE);
  std::vector<JSAMPLE> pixels(6 * channels, grey);
  for (JSAMPROW row = pixels.data(); info.next_scanline < 4;) jpeg_write_scanlines(&info, &row, 1);
  jpeg_finish_compress(&info);
  jpeg_destroy_compress(&info);
  return {bytes, bytes + size};
}

std::string model_of_3mf() {
  return R"(<model unit="inch"><resources><object id="1" type="model"><mesh><vertices>
<vertex x="0" y="0" z="0"/><vertex x="2.5" y="0" z="0"/>
<vertex x="0" y="1.5" z="0"/><vertex x="0" y="0" z="3.25"/></vertices><triangles>
<triangle v1="0" v2="2" v3="1"/><triangle v1="0" v2="1" v3="3"/>
<triangle v1="1" v2="2" v3="3"/><triangle v1="0" v2="3" v3="2"/></triangles></mesh></object>
<object id="2"><components><component objectid="1" p:path="/3D/3dmodel.model"/>
<component objectid="1" transform="1 0 0 0 1 0 0 0 1 7.5 0 0"/></components></object>
</resources><build><item objectid="2"/></build></model>
)";
}

std::string packed_as_3mf(std::string_view model) {
  return zipped(std::array{ZipEntry{"3D/3dmodel.model", model}});
}

}  // namespace octavo::test
