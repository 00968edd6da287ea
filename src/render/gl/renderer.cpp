#include "render/gl/renderer.h"

#include "render/octree/front_to_back.h"

namespace octavo {

FrameStats Renderer::draw(const View& view, Method method, const Technique& technique,
                          const Style& style, Frame& frame) {
  if (technique.pipeline == Pipeline::front_to_back)
    return draw_front_to_back(*model_, view, method, style, frame);
  if (technique.pipeline == Pipeline::published)
    return published_.draw(*model_, view, method, technique.tuning, style, frame);
  if (!gl_) gl_ = std::make_unique<GlRenderer>(model_->octree());
  return gl_->draw(view, method, style, frame);
}

}  // namespace octavo
