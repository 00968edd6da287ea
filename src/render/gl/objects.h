// Owners of OpenGL objects. Each needs its context to be current, when made and when destroyed.
#pragma once

#include <initializer_list>
#include <string>

#include "core/geometry.h"
#include "core/image.h"

namespace octavo {

class GlObject {
 public:
  enum class Kind { texture, buffer, framebuffer, vertex_array, query, program };

  explicit GlObject(Kind kind);
  ~GlObject();
  GlObject(const GlObject&) = delete;
  GlObject& operator=(const GlObject&) = delete;

  [[nodiscard]] unsigned id() const { return id_; }

 private:
  Kind kind_;
  unsigned id_ = 0;
};

/// Compiles the pieces of each stage as one source, and links them. Throws Error with GL's log.
void link_program(const GlObject& program, std::initializer_list<const char*> vertex,
                  const char* fragment);

/// Binds a texture, gives it unfiltered storage, and leaves the texels unset.
void allocate_texture(const GlObject& texture, const glm::ivec2& size, int internal_format,
                      unsigned format, unsigned type);

/// An image on its way to the window. A blit is much quicker than a textured quad on software GL.
class GlPicture {
 public:
  void upload(const Image& image);
  /// Copies it, unscaled, to the window; `corner` is its top left, from the window's top left.
  void blit(const glm::ivec2& corner, int window_height) const;
  [[nodiscard]] unsigned texture() const { return texture_.id(); }

 private:
  GlObject texture_{GlObject::Kind::texture};
  GlObject framebuffer_{GlObject::Kind::framebuffer};
  glm::ivec2 size_{0};
};

/// What has been drawn in the window since its buffers were last swapped.
Image read_window(const glm::ivec2& size);

/// The name of the current context's graphics processor or software renderer.
std::string gl_device_name();

}  // namespace octavo
