#include "compare/decoding_rivals.h"

#include <glm/gtc/quaternion.hpp>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace octavo {
namespace {

template <class Decode, class Turn>
[[gnu::always_inline]] inline std::uint64_t write_turned(const CornerTask& task, Nodes nodes,
                                                         float* out, Decode least_corner,
                                                         Turn turn) {
  std::array<glm::vec3, 8> offsets{};  // a copy, which the stores cannot alias
  std::ranges::transform(task.corners, offsets.begin(), octant);
  const std::span used = std::span(offsets).first(task.corners.size());
  for (const LocationCode node : nodes) {
    const glm::vec3 least = least_corner(node.first());
    const auto side = static_cast<float>(node.side());
    for (const glm::vec3& offset : used) out = write_point(turn(least + side * offset), out);
  }
  return nodes.size() * used.size();
}

/// Written out, as the compiler makes a poor job of GLM's product.
auto matrix_turn(const CornerTask& task) {
  return [m = glm::mat4(task.map)](const glm::vec3& p) {
    return m[0] * p.x + m[1] * p.y + (m[2] * p.z + m[3]);
  };
}

/// The usual short form: p + w t + q × t, where t is 2 q × p.
auto quaternion_turn(const CornerTask& task) {
  const glm::quat turn = glm::quat_cast(glm::dmat3(task.map));
  return [q = glm::vec3(turn.x, turn.y, turn.z), w = turn.w,
          shift = glm::vec3(task.map[3])](const glm::vec3& p) {
    const glm::vec3 t = glm::cross(2.F * q, p);
    return glm::vec4(p + shift + w * t + glm::cross(q, t), 1);
  };
}

#ifdef __x86_64__
[[gnu::target("bmi2")]] std::uint64_t write_extracted(const CornerTask& task, Nodes nodes,
                                                      float* out) {
  const auto extract = [](Morton code) __attribute__((target("bmi2"))) {
    return glm::ivec3(_pext_u64(code, morton_z_bits << 2), _pext_u64(code, morton_z_bits << 1),
                      _pext_u64(code, morton_z_bits));
  };
  return write_turned(task, nodes, out, extract, matrix_turn(task));
}
#endif

}  // namespace

std::optional<CornerKernel> decoding_kernel(const CornerTask& task, DecodingRival rival) {
  const auto by_shifts = [&](auto turn) {
    return CornerKernel{.write = [task, turn](Nodes nodes, float* out) {
      return write_turned(
          task, nodes, out, [](Morton code) { return decode(code); }, turn);
    }};
  };
  if (rival == DecodingRival::matrix) return by_shifts(matrix_turn(task));
  if (rival == DecodingRival::quaternion) return by_shifts(quaternion_turn(task));
#ifdef __x86_64__
  if (__builtin_cpu_supports("bmi2"))
    return CornerKernel{
        .write = [task](Nodes nodes, float* out) { return write_extracted(task, nodes, out); }};
#endif
  return std::nullopt;
}

}  // namespace octavo
