#version 330 core
// One corner of one black node. Either basis.vert or matrix.vert is appended, to say where it is.

uniform usampler2D codes;     // location codes, low word first
uniform vec4 clip_scale;      // clip = picture * clip_scale + picture.w * clip_shift
uniform vec4 clip_shift;
uniform vec2 reflected[8];    // the light on the face whose triangles end at this corner
uniform vec3 level_colours[17];

flat out vec3 face_colour;
out float depth_mm;

// `path` holds the nine lowest octal digits and the seven highest. Returns (x w, y w, depth, w).
vec4 corner_in_picture(uvec2 path, int level, int corner);

void main() {
  int node = gl_VertexID >> 3;
  int corner = gl_VertexID & 7;
  int row_length = textureSize(codes, 0).x;
  uvec2 code = texelFetch(codes, ivec2(node % row_length, node / row_length), 0).xy;
  int level = int(code.x & 31u);

  vec4 picture = corner_in_picture(uvec2(code.x >> 5, code.y), level, corner);
  gl_Position = picture * clip_scale + picture.w * clip_shift;
  depth_mm = picture.z;
  face_colour = level_colours[level] * reflected[corner].x + reflected[corner].y;
}
