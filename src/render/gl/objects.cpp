#include "render/gl/objects.h"

#include <epoxy/gl.h>

#include <array>

#include "core/error.h"

namespace octavo {
namespace {

void attach_stage(GLuint program, GLenum stage, std::initializer_list<const char*> pieces) {
  const GLuint shader = glCreateShader(stage);
  glShaderSource(shader, static_cast<GLsizei>(pieces.size()), pieces.begin(), nullptr);
  glCompileShader(shader);
  GLint compiled = 0;
  glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
  std::array<char, 512> log{};
  glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
  glAttachShader(program, shader);
  glDeleteShader(shader);
  if (compiled == 0) throw Error("OpenGL cannot compile a shader: {}", log.data());
}

}  // namespace

GlObject::GlObject(Kind kind) : kind_(kind) {
  // clang-format off
  switch (kind) {
    case Kind::texture: glGenTextures(1, &id_); break;
    case Kind::buffer: glGenBuffers(1, &id_); break;
    case Kind::framebuffer: glGenFramebuffers(1, &id_); break;
    case Kind::vertex_array: glGenVertexArrays(1, &id_); break;
    case Kind::query: glGenQueries(1, &id_); break;
    case Kind::program: id_ = glCreateProgram(); break;
  }
  // clang-format on
}

GlObject::~GlObject() {
  // clang-format off
  switch (kind_) {
    case Kind::texture: glDeleteTextures(1, &id_); break;
    case Kind::buffer: glDeleteBuffers(1, &id_); break;
    case Kind::framebuffer: glDeleteFramebuffers(1, &id_); break;
    case Kind::vertex_array: glDeleteVertexArrays(1, &id_); break;
    case Kind::query: glDeleteQueries(1, &id_); break;
    case Kind::program: glDeleteProgram(id_); break;
  }
  // clang-format on
}

void link_program(const GlObject& program, std::initializer_list<const char*> vertex,
                  const char* fragment) {
  attach_stage(program.id(), GL_VERTEX_SHADER, vertex);
  attach_stage(program.id(), GL_FRAGMENT_SHADER, {fragment});
  glLinkProgram(program.id());
  GLint linked = 0;
  glGetProgramiv(program.id(), GL_LINK_STATUS, &linked);
  if (linked != 0) return;
  std::array<char, 512> log{};
  glGetProgramInfoLog(program.id(), log.size(), nullptr, log.data());
  throw Error("OpenGL cannot link a shader: {}", log.data());
}

void allocate_texture(const GlObject& texture, const glm::ivec2& size, int internal_format,
                      unsigned format, unsigned type) {
  glBindTexture(GL_TEXTURE_2D, texture.id());
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  glGetError();  // an earlier call's is not ours
  glTexImage2D(GL_TEXTURE_2D, 0, internal_format, size.x, size.y, 0, format, type, nullptr);
  if (glGetError() != GL_NO_ERROR) {
    throw Error("OpenGL has no room for a {}x{} texture; use the CPU back end", size.x, size.y);
  }
}

void GlPicture::upload(const Image& image) {
  if (const glm::ivec2 size(image.width(), image.height()); size != size_) {
    allocate_texture(texture_, size, GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_.id());
    glFramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture_.id(),
                           0);
    size_ = size;
  }
  glBindTexture(GL_TEXTURE_2D, texture_.id());
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, size_.x, size_.y, GL_RGBA, GL_UNSIGNED_BYTE,
                  image.values().data());
}

void GlPicture::blit(const glm::ivec2& corner, int window_height) const {
  if (size_.x == 0) return;
  const int top = window_height - corner.y;
  glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_.id());
  glBlitFramebuffer(0, 0, size_.x, size_.y, corner.x, top, corner.x + size_.x, top - size_.y,
                    GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

Image read_window(const glm::ivec2& size) {
  Image image;
  image.resize(size.x, size.y);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
  glReadPixels(0, 0, size.x, size.y, GL_RGBA, GL_UNSIGNED_BYTE, image.values().data());
  flip_rows(image);
  return image;
}

std::string gl_device_name() {
  return reinterpret_cast<const char*>(glGetString(GL_RENDERER));
}

}  // namespace octavo
