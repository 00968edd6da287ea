#pragma once

#include <map>
#include <memory>

#include "render/gl/gl_renderer.h"
#include "render/octree/published.h"
#include "render/technique.h"

namespace octavo {

/// Draws models by any technique. Pipeline::gl needs a current context, always the same one, from
/// its first use until the renderer is destroyed.
class Renderer {
 public:
  FrameStats draw(const std::shared_ptr<const Model>& model, const View& view, Method method,
                  const Technique& technique, const Style& style, Frame& frame);

 private:
  PublishedRenderer published_;
  /// For as long as each model lives.
  std::map<std::weak_ptr<const Model>, GlRenderer, std::owner_less<>> uploaded_;
};

}  // namespace octavo
