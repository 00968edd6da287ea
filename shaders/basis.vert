// The basis-vector formula: F = (U(k) + the sum of U(ci) 2^(j-i)) / 2^j. Taken from the last digit
// to the first, that is one midpoint for each digit.

uniform vec4 basis[8];
uniform int depth;

vec4 corner_in_picture(uvec2 path, int level, int corner) {
  vec4 point = basis[corner];
  for (int at = level; at < depth; ++at) {
    uint digit = (at < 9 ? path.x >> 3 * at : path.y >> 3 * (at - 9)) & 7u;
    point = (point + basis[digit]) * 0.5;
  }
  return point;
}
