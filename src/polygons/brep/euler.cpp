#include "polygons/brep/euler.h"

#include "core/error.h"
#include "polygons/brep/cell_editor.h"
#include "polygons/brep/counts.h"
#include "polygons/brep/crossing.h"
#include "polygons/brep/flat.h"

namespace octavo {
namespace {

using enum EulerOperator;
using enum EulerOperands;

// clang-format off
constexpr std::array<EulerRule, 22> rules{{
  //                                                                      V   E   F   L   S   C   R
  {mvs,   "MVS",   "mvC, mvVc",  "make a lone vertex in space", point,  { 1,  0,  0,  0,  1,  0,  0}},
  {kvs,   "KVS",   "kvC, kvVc",  "kill a lone vertex in space", vertex, {-1,  0,  0,  0, -1,  0,  0}},
  {mvl,   "MVL",   "mvr",   "make a lone vertex in a face", point,      { 1,  0,  0,  1,  0,  0,  0}},
  {kvl,   "KVL",   "kvr",   "kill a lone vertex in a face", vertex,     {-1,  0,  0, -1,  0,  0,  0}},
  {mev,   "MEV",   "mev",   "make an edge to a point", vertex_and_point,{ 1,  1,  0,  0,  0,  0,  0}},
  {kev,   "KEV",   "kev",   "kill a free end and its edge", vertex,     {-1, -1,  0,  0,  0,  0,  0}},
  {mec,   "MEC",   "meCh, meVh", "close a cycle by a wire", two_vertices,{0,  1,  0,  0,  0,  1,  0}},
  {kec,   "KEC",   "keCh, keVh", "kill a wire of a cycle", two_vertices,{ 0, -1,  0,  0,  0, -1,  0}},
  {meks,  "MEKS",  "",      "join two shells by a wire", two_vertices,  { 0,  1,  0,  0, -1,  0,  0}},
  {kems,  "KEMS",  "",      "kill a wire between parts", two_vertices,  { 0, -1,  0,  0,  1,  0,  0}},
  {mekl,  "MEKL",  "",      "join two loops of a face", two_vertices,   { 0,  1,  0, -1,  0,  0,  0}},
  {keml,  "KEML",  "",      "part a loop of a face", two_vertices,      { 0, -1,  0,  1,  0,  0,  0}},
  {mef,   "MEF",   "",      "split a face by an edge", two_vertices,    { 0,  1,  1,  0,  0,  0,  0}},
  {kef,   "KEF",   "",      "join two faces in a plane", two_vertices,  { 0, -1, -1,  0,  0,  0,  0}},
  {sem,   "SEM",   "",      "split an edge at a point", edge_and_point, { 1,  1,  0,  0,  0,  0,  0}},
  {jek,   "JEK",   "",      "join two edges in a line", vertex,         {-1, -1,  0,  0,  0,  0,  0}},
  {mfkc,  "MFKC",  "mfkCh", "span a cycle by a face", loop,             { 0,  0,  1,  0,  0, -1,  0}},
  {kfmc,  "KFMC",  "kfmCh", "kill a face, leaving a cycle", point,      { 0,  0, -1,  0,  0,  1,  0}},
  {mfr,   "MFR",   "mfCc",  "close a region by a face", loop,           { 0,  0,  1,  0,  0,  0,  1}},
  {kfr,   "KFR",   "kfCc",  "kill a face between regions", point,       { 0,  0, -1,  0,  0,  0, -1}},
  {mvkcc, "MVKCC", "mVkCc", "fill a region", point,                     {0, 0, 0, 0, 0, 0, 0,  1}},
  {kvmcc, "KVMCC", "kVmCc", "empty a region", point,                    {0, 0, 0, 0, 0, 0, 0, -1}},
}};
// clang-format on

void check_operands(const Body& body, const EulerStep& step) {
  const EulerOperands operands = rule_of(step.op).operands;
  const std::size_t given = step.vertices.size();
  if (operands == loop) {
    if (given < 3) throw Error("it takes three vertices or more");
  } else {
    const bool takes_two = operands == two_vertices || operands == edge_and_point;
    const std::size_t wanted = operands == point ? 0 : (takes_two ? 2 : 1);
    if (given != wanted) throw Error("it takes {} vertices, not {}", wanted, given);
  }
  for (const VertexId id : step.vertices) {
    if (!body.holds(id)) throw Error("there is no vertex {}", id.index);
  }
  if (!glm::all(glm::lessThan(glm::abs(step.point), glm::dvec3(max_coordinate)))) {
    throw Error("the point is beyond the limit of {:g} mm", max_coordinate);
  }
}

/// Operators that differ only in what they do to the counts share an edit.
EulerStep edit(CellEditor& editor, const Body& before, const EulerStep& step) {
  const EulerOperator back = inverse_of(step.op);
  const std::vector<VertexId>& at = step.vertices;
  switch (step.op) {
    case mvs:
    case mvl:
      return {back, {editor.add_lone_vertex(step.point)}};
    case kvs:
    case kvl:
      editor.remove_lone_vertex(at[0]);
      return {back, {}, before.point(at[0])};
    case mev:
      return {back, {editor.add_spur(at[0], step.point)}};
    case kev:
      return {back, {editor.remove_spur(at[0])}, before.point(at[0])};
    case mec:
    case meks:
    case mekl:
    case mef:
      editor.add_edge(at[0], at[1]);
      return {back, at};
    case kec:
    case kems:
    case keml:
    case kef:
      editor.remove_edge(at[0], at[1]);
      return {back, at};
    case sem:
      return {back, {editor.split_edge(at[0], at[1], step.point)}};
    case jek:
      return {back, editor.join_edges(at[0]), before.point(at[0])};
    case mfkc:
    case mfr:
      return {back, {}, editor.add_face(at, step.label)};
    case kfmc:
    case kfr: {
      const FaceId face = editor.remove_face(step.point);
      return {back, corners_of(before, before.outer_loop(face)), {}, before.label(face)};
    }
    case mvkcc:
    case kvmcc:
      editor.set_filled(step.point, step.op == mvkcc);
      break;
  }
  return {back, {}, step.point};
}

void check_change(const Body& before, const Body& after, const EulerRule& rule) {
  const auto terms = [](const EulerCounts& c) {
    return std::array{c.vertices,    c.edges,  c.faces,   c.hole_loops,
                      c.void_shells, c.cycles, c.regions, c.volumes};
  };
  std::array<int, 8> change{};
  std::ranges::transform(terms(euler_counts(after)), terms(euler_counts(before)), change.begin(),
                         std::minus());
  // A wall in a filled region makes two volumes of one.
  if (change[6] != 0) change[7] = 0;
  if (change == rule.change) return;
  const auto other = std::ranges::find(rules, change, &EulerRule::change);
  if (other == rules.end()) throw Error("no single operator makes that change");
  throw Error("here that would {}; use {}", other->meaning, other->name);
}

}  // namespace

std::span<const EulerRule> euler_rules() {
  return rules;
}

EulerStep apply(Body& body, const EulerStep& step) {
  const EulerRule& rule = rule_of(step.op);
  try {
    check_operands(body, step);
    Body changed = body;
    CellEditor editor(body, changed);
    EulerStep back = edit(editor, body, step);
    editor.finish();
    check_change(body, changed, rule);
    const std::optional<glm::dvec3> crossing = find_crossing(complex_of(changed));
    if (crossing && !find_crossing(complex_of(body))) {
      throw Error("the body would cross itself near {}", place_text(*crossing));
    }
    body = std::move(changed);
    return back;
  } catch (const Error& error) {
    throw Error("{}: {}", rule.name, error.what());
  }
}

}  // namespace octavo
