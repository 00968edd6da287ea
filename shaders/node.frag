#version 330 core

flat in vec3 face_colour;
in float depth_mm;

layout(location = 0) out vec4 colour;
layout(location = 1) out float depth;

void main() {
  colour = vec4(face_colour, 1);
  depth = depth_mm;
}
