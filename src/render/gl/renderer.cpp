#include "render/gl/renderer.h"

#include "render/octree/front_to_back.h"

namespace octavo {

FrameStats Renderer::draw(const std::shared_ptr<const Model>& model, const View& view,
                          Method method, const Technique& technique, const Style& style,
                          Frame& frame) {
  if (technique.pipeline == Pipeline::front_to_back)
    return draw_front_to_back(*model, view, method, style, frame);
  if (technique.pipeline == Pipeline::published)
    return published_.draw(*model, view, method, technique.tuning, style, frame);
  std::erase_if(uploaded_, [](const auto& entry) { return entry.first.expired(); });
  return uploaded_.try_emplace(model, model->octree())
      .first->second.draw(view, method, style, frame);
}

}  // namespace octavo
