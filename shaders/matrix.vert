// The matrix method: decode the corner, then multiply.

uniform mat4 to_picture;

// The x, y and z bits of up to ten octal digits.
uvec3 decode(uint digits) {
  uvec3 bits = uvec3(digits >> 2, digits >> 1, digits) & 0x09249249u;
  bits = (bits | bits >> 2) & 0x030C30C3u;
  bits = (bits | bits >> 4) & 0x0300F00Fu;
  bits = (bits | bits >> 8) & 0x030000FFu;
  return (bits | bits >> 16) & 0x3FFu;
}

vec4 corner_in_picture(uvec2 path, int level, int corner) {
  uvec3 least = decode(path.x) | decode(path.y) << 9;
  uvec3 octant = uvec3(corner >> 2, corner >> 1, corner) & 1u;
  return to_picture * vec4(least + (octant << level), 1);
}
