#pragma once

#include <memory>

#include "render/gl/gl_renderer.h"
#include "render/octree/published.h"

namespace octavo {

enum class Pipeline { front_to_back, published, gl };

/// How a frame is drawn, apart from the method.
struct Technique {
  Pipeline pipeline = Pipeline::front_to_back;
  /// Of the corners in Pipeline::published.
  Tuning tuning = Tuning::stated;

  bool operator==(const Technique&) const = default;
};

/// Draws one model by any technique. Pipeline::gl needs a current context, always the same one,
/// from its first use until the renderer is destroyed.
class Renderer {
 public:
  explicit Renderer(std::shared_ptr<const Model> model) : model_(std::move(model)) {}

  [[nodiscard]] const std::shared_ptr<const Model>& model() const { return model_; }

  FrameStats draw(const View& view, Method method, const Technique& technique, const Style& style,
                  Frame& frame);

 private:
  std::shared_ptr<const Model> model_;
  PublishedRenderer published_;
  std::unique_ptr<GlRenderer> gl_;
};

}  // namespace octavo
