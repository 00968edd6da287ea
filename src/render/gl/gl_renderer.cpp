#include "render/gl/gl_renderer.h"

#include <epoxy/gl.h>
#include <shaders_sources.h>

#include "core/error.h"
#include "render/light.h"
#include "voxels/transform/corners.h"

namespace octavo {
namespace {

constexpr int codes_per_row = 8192;
/// One small index buffer serves every batch. Software GL is far slower with an instance a node.
constexpr std::size_t batch_nodes = 8192;

/// Each side ends both its triangles at a corner of its own, which then carries its flat colour.
int colouring_corner(Side side) {
  return side.upper ? 7 - side.axis : side.axis;
}

std::vector<std::uint16_t> batch_indices(std::span<const Side> sides) {
  std::vector<std::uint16_t> indices;
  for (std::size_t node = 0; node < batch_nodes; ++node) {
    for (const Side side : sides) {
      const int last = colouring_corner(side);
      const int u = 4 >> (side.axis + 1) % 3;
      const int v = 4 >> (side.axis + 2) % 3;
      for (const int step : {u, u | v, 0, u | v, v, 0}) indices.push_back(8 * node + (last ^ step));
    }
  }
  return indices;
}

/// Clip z as a * depth + b * w, running from -1 to 1 over the part of the root that is seen.
glm::dvec2 depth_mapping(const Basis& root, double eye_distance) {
  double near = infinity;
  double far = -infinity;
  for (int k = 0; k < 8; ++k) {
    near = std::min(near, root[k].z);
    far = std::max(far, root[k].z);
  }
  const double margin = (far - near) / 100;
  near = std::max(near - margin, -0.999 * eye_distance);
  far = std::max(far + margin, near + margin);
  const auto divided = [&](double depth) { return depth / (1 + depth / eye_distance); };
  const double scale = 2 / (divided(far) - divided(near));
  return {scale, -1 - scale * divided(near)};
}

glm::vec3 as_vector(Colour colour) {
  return glm::vec3(channel(colour, 0), channel(colour, 1), channel(colour, 2)) / 255.F;
}

void set_colours(GLuint program, const View& view, const Style& style) {
  std::array<glm::vec2, 8> reflected{};
  for (const Side side : all_sides) {
    const glm::vec3 normal = glm::normalize(view.normal_to_eye()[side.axis]);
    reflected[colouring_corner(side)] = light::reflected(side.upper ? normal : -normal);
  }
  glUniform2fv(glGetUniformLocation(program, "reflected"), 8, &reflected[0].x);
  std::array<glm::vec3, max_depth + 1> colours{};
  for (int level = 0; level <= max_depth; ++level) {
    colours[level] =
        as_vector(style.shading == Shading::levels ? level_colour(level) : style.look.colour);
  }
  glUniform3fv(glGetUniformLocation(program, "level_colours"), colours.size(), &colours[0].x);
}

std::uint64_t query_result(const GlObject& query) {
  GLuint64 result = 0;
  glGetQueryObjectui64v(query.id(), GL_QUERY_RESULT, &result);
  return result;
}

template <class T>
void fetch(GLenum attachment, GLenum format, GLenum type, const glm::ivec2& size,
           Raster<T>& raster) {
  raster.resize(size.x, size.y);
  glReadBuffer(attachment);
  glReadPixels(0, 0, size.x, size.y, format, type, raster.values().data());
}

}  // namespace

GlRenderer::GlRenderer(const Octree& octree)
    : node_count_(octree.nodes().size()), depth_(octree.depth()) {
  link_program(basis_program_, {shaders::node_vert, shaders::basis_vert}, shaders::node_frag);
  link_program(matrix_program_, {shaders::node_vert, shaders::matrix_vert}, shaders::node_frag);
  const auto rows = static_cast<int>(node_count_ / codes_per_row) + 1;
  allocate_texture(codes_, {codes_per_row, rows}, GL_RG32UI, GL_RG_INTEGER, GL_UNSIGNED_INT);
  for (std::size_t first = 0; first < node_count_; first += codes_per_row) {
    const auto count = static_cast<int>(std::min<std::size_t>(codes_per_row, node_count_ - first));
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, static_cast<int>(first / codes_per_row), count, 1,
                    GL_RG_INTEGER, GL_UNSIGNED_INT, &octree.nodes()[first]);
  }
}

FrameStats GlRenderer::draw(const View& view, Method method, const Style& style, Frame& frame) {
  FrameStats stats{.nodes_visited = node_count_};
  bind_target(view.size(), style.background);
  use_program(view, method, style, stats);
  const std::uint64_t corners = draw_nodes(visible_sides(view.to_picture()));
  if (method == Method::matrix) stats.matrix_products = corners;
  stats.total_ms = static_cast<double>(query_result(timer_)) / 1e6;

  frame.voxels = {};
  fetch(GL_COLOR_ATTACHMENT0, GL_RGBA, GL_UNSIGNED_BYTE, size_, frame.colours);
  fetch(GL_COLOR_ATTACHMENT1, GL_RED, GL_FLOAT, size_, frame.depth);
  stats.covered_pixels =
      std::ranges::count_if(frame.depth.values(), [](float depth) { return depth < infinity; });
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  glDisable(GL_DEPTH_TEST);
  // Whoever draws next restores what it found bound, and these may be deleted by then.
  glUseProgram(0);
  glBindVertexArray(0);
  glBindTexture(GL_TEXTURE_2D, 0);
  return stats;
}

void GlRenderer::bind_target(const glm::ivec2& size, Colour background) {
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.id());
  if (size != size_) {
    allocate_texture(colours_, size, GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE);
    allocate_texture(depths_, size, GL_R32F, GL_RED, GL_FLOAT);
    allocate_texture(z_buffer_, size, GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, colours_.id(), 0);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, depths_.id(), 0);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, z_buffer_.id(), 0);
    constexpr std::array<GLenum, 2> outputs{GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1};
    glDrawBuffers(outputs.size(), outputs.data());
    size_ = size;
  }
  glViewport(0, 0, size.x, size.y);
  glDisable(GL_SCISSOR_TEST);
  glDisable(GL_BLEND);
  glEnable(GL_DEPTH_TEST);
  const glm::vec4 colour(as_vector(background), 1);
  const glm::vec4 nothing(std::numeric_limits<float>::infinity());
  glClearBufferfv(GL_COLOR, 0, &colour.x);
  glClearBufferfv(GL_COLOR, 1, &nothing.x);
  glClear(GL_DEPTH_BUFFER_BIT);
}

void GlRenderer::use_program(const View& view, Method method, const Style& style,
                             FrameStats& stats) const {
  const GLuint program = (method == Method::basis ? basis_program_ : matrix_program_).id();
  const auto uniform = [&](const char* name) { return glGetUniformLocation(program, name); };
  glUseProgram(program);
  const Basis basis(view.to_picture(), depth_);
  if (method == Method::basis) {
    std::array<glm::vec4, 8> vectors{};
    for (int k = 0; k < 8; ++k) vectors[k] = basis[k];
    glUniform4fv(uniform("basis"), vectors.size(), &vectors[0].x);
    glUniform1i(uniform("depth"), depth_);
    stats.matrix_products = basis.products();
  } else {
    const glm::mat4 matrix = view.to_picture();
    glUniformMatrix4fv(uniform("to_picture"), 1, GL_FALSE, &matrix[0].x);
  }
  // The picture's top row is GL's first, so it is fetched the right way up.
  const glm::dvec2 pixel = 2.0 / glm::dvec2(view.size());
  const glm::dvec2 z = depth_mapping(basis, view.eye_distance());
  const glm::vec4 scale(pixel, z[0], 1);
  const glm::vec4 shift(pixel / 2.0 - 1.0, z[1], 0);
  glUniform4fv(uniform("clip_scale"), 1, &scale.x);
  glUniform4fv(uniform("clip_shift"), 1, &shift.x);
  set_colours(program, view, style);
  glBindTexture(GL_TEXTURE_2D, codes_.id());
}

std::uint64_t GlRenderer::draw_nodes(std::span<const Side> sides) {
  const std::vector<std::uint16_t> indices = batch_indices(sides);
  glBindVertexArray(vertex_array_.id());
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_.id());
  glBufferData(GL_ELEMENT_ARRAY_BUFFER, std::ssize(indices) * 2, indices.data(), GL_STREAM_DRAW);

  const bool can_count = epoxy_has_gl_extension("GL_ARB_pipeline_statistics_query");
  if (can_count) glBeginQuery(GL_VERTEX_SHADER_INVOCATIONS_ARB, vertex_counter_.id());
  glBeginQuery(GL_TIME_ELAPSED, timer_.id());
  for (std::size_t first = 0; first < node_count_; first += batch_nodes) {
    const std::size_t count = std::min(batch_nodes, node_count_ - first) * 6 * sides.size();
    glDrawElementsBaseVertex(GL_TRIANGLES, static_cast<GLsizei>(count), GL_UNSIGNED_SHORT, nullptr,
                             static_cast<GLint>(8 * first));
  }
  glEndQuery(GL_TIME_ELAPSED);
  if (!can_count) return node_count_ * corners_of(sides).size();
  glEndQuery(GL_VERTEX_SHADER_INVOCATIONS_ARB);
  return query_result(vertex_counter_);
}

}  // namespace octavo
