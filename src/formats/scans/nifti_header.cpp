#include "formats/scans/nifti_header.h"

#include <glm/gtc/quaternion.hpp>

#include "io/binary.h"

namespace octavo {
namespace {

/// Shows `visit` each number of the header, with its offset and a zero of its type in the file.
template <class Header, class Visit>
void for_each_nifti_number(Header& header, const Visit& visit) {
  const auto field = [&]<class One, class Two>(auto& value, std::size_t in_one, One,
                                               std::size_t in_two, Two) {
    const auto number = [&](auto& each, std::size_t i) {
      if (header.version == 2) return visit(each, in_two + i * sizeof(Two), Two{});
      return visit(each, in_one + i * sizeof(One), One{});
    };
    if constexpr (std::ranges::range<decltype(value)>) {
      for (std::size_t i = 0; i < value.size(); ++i) number(value[i], i);
    } else {
      number(value, 0);
    }
  };
  constexpr std::int16_t i16 = 0;
  constexpr std::int32_t i32 = 0;
  constexpr std::int64_t i64 = 0;
  constexpr float f32 = 0;
  constexpr double f64 = 0;
  field(header.dim, 40, i16, 16, i64);
  field(header.intent_code, 68, i16, 504, i32);
  field(header.datatype, 70, i16, 12, i16);
  field(header.bitpix, 72, i16, 14, i16);
  field(header.pixdim, 76, f32, 104, f64);
  field(header.vox_offset, 108, f32, 168, i64);
  field(header.scl_slope, 112, f32, 176, f64);
  field(header.scl_inter, 116, f32, 184, f64);
  field(header.xyzt_units, 123, std::uint8_t{}, 500, i32);
  field(header.qform_code, 252, i16, 344, i32);
  field(header.sform_code, 254, i16, 348, i32);
  field(header.quatern, 256, f32, 352, f64);
  field(header.qoffset, 268, f32, 376, f64);
  field(header.srow, 280, f32, 400, f64);
}

constexpr std::size_t nifti_magic_offset(int version) {
  return version == 2 ? 4 : 344;
}

}  // namespace

NiftiHeader decode_nifti_header(std::string_view bytes, std::endian order) {
  NiftiHeader header{bytes.size() == nifti_header_bytes(2) ? 2 : 1};
  for_each_nifti_number(header, [&]<class T, class Stored>(T& value, std::size_t at, Stored) {
    value = static_cast<T>(number_from<Stored>(bytes.substr(at), order));
  });
  // "n+1" stands in a single file, and "ni1" beside an .img.
  const std::string_view magic = bytes.substr(nifti_magic_offset(header.version), 4);
  const bool named = (magic.starts_with("n+") || magic.starts_with("ni")) && magic[2] >= '1' &&
                     magic[2] <= '9' && magic[3] == '\0';
  header.single_file = named && magic[1] == '+';
  if (!named) header.version = 0;
  return header;
}

std::string encode_nifti_header(const NiftiHeader& header) {
  using namespace std::string_view_literals;
  std::string bytes(nifti_header_bytes(header.version), '\0');
  const auto put = [&]<class Stored>(auto value, std::size_t at, Stored) {
    std::ranges::copy(std::bit_cast<std::array<char, sizeof(Stored)>>(static_cast<Stored>(value)),
                      &bytes[at]);
  };
  put(bytes.size(), 0, std::int32_t{});
  for_each_nifti_number(header, put);
  std::ranges::copy(header.version == 2 ? "n+2\0\r\n\x1A\n"sv : "n+1"sv,
                    &bytes[nifti_magic_offset(header.version)]);
  return bytes;
}

glm::dmat4 qform_of(const NiftiHeader& header, const glm::dvec3& sizes) {
  const glm::dvec3 axis(header.quatern[0], header.quatern[1], header.quatern[2]);
  // The real part is not stored. Near zero, all that is left of it is the others' rounding.
  const double real_squared = 1 - glm::dot(axis, axis);
  const glm::dquat turn = real_squared < 1e-7 ? glm::dquat(0, glm::normalize(axis))
                                              : glm::dquat(std::sqrt(real_squared), axis);
  const glm::dvec3 hand(1, 1, header.pixdim[0] < 0 ? -1 : 1);
  return affine(glm::mat3_cast(turn) * diagonal(sizes * hand),
                {header.qoffset[0], header.qoffset[1], header.qoffset[2]});
}

void set_qform(NiftiHeader& header, const glm::dmat4& map) {
  glm::dmat3 axes(map);
  header.pixdim[0] = glm::determinant(axes) < 0 ? -1 : 1;
  for (int axis = 0; axis < 3; ++axis) {
    header.pixdim[axis + 1] = glm::length(axes[axis]);
    axes[axis] /= header.pixdim[axis + 1];
    header.qoffset[axis] = map[3][axis];
  }
  axes[2] *= header.pixdim[0];
  glm::dquat turn = glm::quat_cast(axes);
  if (turn.w < 0) turn = -turn;
  header.quatern = {turn.x, turn.y, turn.z};
}

}  // namespace octavo
