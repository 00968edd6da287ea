#include "polygons/brep/face_label.h"

#include <fmt/format.h>

namespace octavo {

std::uint64_t stable_hash(std::uint64_t seed, std::uint64_t value) {
  // The finaliser of SplitMix64.
  std::uint64_t bits = (seed ^ (seed >> 29)) * 0x9E37'79B9'7F4A'7C15 + value + 1;
  bits = (bits ^ (bits >> 30)) * 0xBF58'476D'1CE4'E5B9;
  bits = (bits ^ (bits >> 27)) * 0x94D0'49BB'1331'11EB;
  return bits ^ (bits >> 31);
}

std::uint64_t stable_hash(std::string_view text) {
  std::uint64_t hash = 0;
  for (const unsigned char letter : text) hash = stable_hash(hash, letter);
  return hash;
}

FaceName::FaceName(std::string stem) {
  const std::uint64_t hash = stable_hash(stem);
  stem_ = std::make_shared<const Stem>(Stem{std::move(stem), hash});
}

FaceName FaceName::numbered(Index number) const {
  FaceName name = *this;
  name.number_ = number;
  return name;
}

FaceName FaceName::piece(std::uint64_t mark) const {
  FaceName name = *this;
  name.piece_ = static_cast<std::uint32_t>(stable_hash(piece_, mark)) | 1U;
  return name;
}

FaceName FaceName::without_piece() const {
  FaceName name = *this;
  name.piece_ = 0;
  return name;
}

FaceName FaceName::on_stem_of(const FaceName& other) const {
  FaceName name = *this;
  name.stem_ = other.stem_;
  return name;
}

FaceName FaceName::of_mesh(std::string_view owner, std::uint32_t mark) {
  return FaceName(fmt::format("{}.mesh{:08x}", owner, mark));
}

bool FaceName::is_from_mesh() const {
  constexpr std::size_t length = std::string_view(".mesh01234567").size();
  return stem().size() >= length && stem().substr(stem().size() - length).starts_with(".mesh");
}

std::string_view FaceName::stem() const {
  return stem_ ? std::string_view(stem_->text) : "face";
}

std::string FaceName::text() const {
  std::string text(stem());
  if (number_ != no_index) text += fmt::format(":{}", number_);
  if (piece_ != 0) text += fmt::format("~{:08x}", piece_);
  return text;
}

std::uint64_t FaceName::hash() const {
  return stable_hash(stem_hash(), std::uint64_t{piece_} << 32 | number_);
}

WholeLink whole_face(std::string name, std::optional<TrueSurface> surface) {
  if (surface && surface->shape.kind == SurfaceKind::plane) surface.reset();
  return std::make_shared<const WholeFace>(WholeFace{std::move(name), std::move(surface)});
}

WholeChanger::WholeChanger(const glm::dmat4& map)
    : change_([map](WholeFace& whole) {
        if (whole.surface) whole.surface = whole.surface->moved(map);
      }) {}

void WholeChanger::operator()(FaceLabel& label) {
  if (!label.whole) return;
  WholeLink& made = made_[label.whole];
  if (!made) {
    WholeFace changed = *label.whole;
    change_(changed);
    made = std::make_shared<const WholeFace>(std::move(changed));
  }
  label.whole = made;
}

}  // namespace octavo
