// The encoding is that of DICOM PS3.5, sections 7 and A.4. It is walked here, and not by GDCM,
// which aborts on a cut header, pads cut pixels with zeros and allocates any length that it meets.
#include "formats/scans/dicom/file.h"

#include <utility>

#include "core/error.h"
#include "core/text.h"
#include "io/binary.h"

namespace octavo::dicom {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t preamble_bytes = 128;
constexpr std::uint32_t undefined_length = 0xFFFFFFFF;
constexpr std::uint32_t max_value_bytes = 1 << 20;
constexpr std::size_t max_items = 1'000'000;
constexpr int max_nesting = 32;

[[noreturn]] void refuse_truncated() {
  throw Error("the file is truncated or corrupt; copy it again");
}

bool is_representation(std::string_view letters) {
  return std::ranges::all_of(letters, [](char letter) { return letter >= 'A' && letter <= 'Z'; });
}

bool has_long_length(std::string_view representation) {
  return "OB OD OF OL OV OW SQ SV UC UN UR UT UV"sv.find(representation) != std::string_view::npos;
}

/// The bytes before the first element.
std::size_t lead_in(std::string_view start) {
  if (start.substr(std::min(preamble_bytes, start.size())).starts_with("DICM")) {
    return preamble_bytes + 4;
  }
  return start.starts_with("DICM") ? 4 : 0;
}

struct Element {
  Tag tag;
  std::uint32_t length;
  /// Of the representation UN, whose contents are always implicit and little-endian.
  bool unknown = false;
};

struct Syntax {
  bool implicit = false;
  std::endian byte_order = std::endian::little;
};

/// The syntax that the first element shows, since files misstate theirs.
Syntax syntax_of(std::string_view start) {
  if (start.size() < 6) refuse_truncated();
  const bool implicit = !is_representation(start.substr(4, 2));
  return {implicit, start[0] == 0 && start[1] != 0 ? std::endian::big : std::endian::little};
}

/// Binary numbers as DICOM would write them in text; empty if their length is wrong.
std::string spelled_numbers(ValueKind kind, std::string_view bytes, std::endian order) {
  if (kind == ValueKind::real_number) {
    if (bytes.size() == 4) return fmt::format("{}", double{number_from<float>(bytes, order)});
    return bytes.size() == 8 ? fmt::format("{}", number_from<double>(bytes, order)) : "";
  }
  if (kind == ValueKind::whole_number && bytes.size() != 2)
    return bytes.size() == 4 ? std::to_string(number_from<std::uint32_t>(bytes, order)) : "";
  std::string text;
  for (; bytes.size() >= 2; bytes.remove_prefix(2))
    text += (text.empty() ? "" : "\\") + std::to_string(number_from<std::uint16_t>(bytes, order));
  return text;
}

std::unique_ptr<ByteSource> open_data_set(const File& file) {
  std::unique_ptr<ByteSource> source = open_plain_or_gzip(file.path);
  source->skip(file.data_set_offset);
  if (file.deflated) return inflated_bare(std::move(source));
  return source;
}

class Walker {
 public:
  explicit Walker(File& file) : file_(file), source_(open_data_set(file)) {}

  /// Reads group 2, and moves the file's data_set_offset past it.
  void read_meta_group() {
    const std::uint64_t start = file_.data_set_offset;
    std::uint64_t stated_end = 0;
    while (!file_.deflated || place_ != stated_end) {
      const std::string head = take(8);
      if (number_from<std::uint16_t>(head) != 2) return;
      const Element element = element_from(head, {});
      read_value(element, {}, &file_.attributes, 0);
      if (element.tag == Tag::meta_length) {
        stated_end = place_ + file_.attributes.whole_number(Tag::meta_length).value_or(0);
      }
      file_.deflated = file_.attributes.text(Tag::transfer_syntax) == "1.2.840.10008.1.2.1.99";
      file_.data_set_offset = start + place_;
    }
  }

  void read_data_set() {
    std::string head = take(8);
    const Syntax syntax = syntax_of(head);
    file_.byte_order = syntax.byte_order;
    for (; !head.empty(); head = source_->read_text(8), place_ += 8) {
      if (head.size() < 8) refuse_truncated();
      const Element element = element_from(head, syntax);
      if (element.tag >= Tag::float_pixels && element.tag <= Tag::pixels) {
        return read_pixels(element, syntax);
      }
      if (!read_mosaic_element(element, syntax)) read_value(element, syntax, &file_.attributes, 0);
    }
  }

 private:
  /// Returns whether it is one. Other makers use the same private tags for other things.
  bool read_mosaic_element(const Element& element, Syntax syntax) {
    if (element.tag == Tag::uih_tiles &&
        file_.attributes.text(Tag::uih_creator) == "Image Private Header") {
      read_sequence(element, element.unknown ? Syntax{true} : syntax, &file_.attributes, 1);
      return true;
    }
    if ((element.tag != Tag::siemens_header && element.tag != Tag::siemens_second_header) ||
        element.length > max_value_bytes || !is_siemens_mosaic(file_)) {
      return false;
    }
    std::string bytes = take(element.length);
    if (bytes.find("NumberOfImagesInMosaic") != std::string::npos)
      file_.siemens_header = std::move(bytes);
    return true;
  }

  std::string take(std::size_t count) {
    std::string bytes = source_->read_text(count);
    if (bytes.size() < count) refuse_truncated();
    place_ += count;
    return bytes;
  }

  void skip(std::uint64_t count) {
    // A seek costs a system call, which most values are too short to be worth.
    if (count <= 1024) {
      take(count);
      return;
    }
    if (source_->skip(count) < count) refuse_truncated();
    place_ += count;
  }

  Element element_from(std::string_view head, Syntax syntax) {
    const auto half = [&](int at) -> std::uint32_t {
      return number_from<std::uint16_t>(head.substr(at), syntax.byte_order);
    };
    const auto tag = static_cast<Tag>(half(0) << 16 | half(2));
    const std::string_view representation = head.substr(4, 2);
    // Some writers put implicit elements among explicit ones.
    if (syntax.implicit || tag >= Tag::item || !is_representation(representation)) {
      return {tag, number_from<std::uint32_t>(head.substr(4), syntax.byte_order)};
    }
    if (!has_long_length(representation)) return {tag, half(6)};
    return {tag, number_from<std::uint32_t>(take(4), syntax.byte_order), representation == "UN"};
  }

  /// Keeps what is wanted of an element, unless `kept` is null.
  void read_value(const Element& element, Syntax syntax, Attributes* kept, int nesting) {
    const ValueKind kind = kept != nullptr ? kind_of(element.tag) : ValueKind::unwanted;
    const bool nests = kind == ValueKind::sequence || kind == ValueKind::items;
    const std::uint32_t most_bytes =
        (element.tag == Tag::contour_points ? 64 : 1) * max_value_bytes;
    if (nests || element.length == undefined_length) {
      read_sequence(element, element.unknown ? Syntax{true} : syntax, nests ? kept : nullptr,
                    nesting + 1);
    } else if (kind == ValueKind::unwanted || element.length > most_bytes) {
      skip(element.length);
    } else {
      const std::string bytes = take(element.length);
      kept->set(element.tag,
                kind == ValueKind::text
                    ? bytes
                    : spelled_numbers(kind, bytes,
                                      element.unknown ? std::endian::little : syntax.byte_order));
    }
  }

  /// Visits the elements within a sequence or item, up to its length or its closing tag.
  template <class Visit>
  void for_each_within(const Element& outer, Tag closing, Syntax syntax, Visit visit) {
    const std::uint64_t end = place_ + outer.length;
    while (outer.length == undefined_length || place_ < end) {
      const Element inner = element_from(take(8), syntax);
      if (inner.tag == closing) return;
      visit(inner);
    }
  }

  void read_sequence(const Element& sequence, Syntax syntax, Attributes* kept, int nesting) {
    if (nesting > max_nesting) throw Error("the file is corrupt: its sequences nest too deeply");
    if (kept != nullptr && sequence.tag == Tag::shared_groups) kept = &file_.shared;
    const bool itemised = kept != nullptr && nesting == 1 &&
                          (sequence.tag == Tag::per_frame_groups || sequence.tag == Tag::uih_tiles);
    std::vector<Attributes>& items =
        sequence.tag == Tag::uih_tiles ? file_.per_tile : file_.per_frame;
    Attributes* owner = kind_of(sequence.tag) == ValueKind::items ? kept : nullptr;
    for_each_within(sequence, Tag::sequence_end, syntax, [&](const Element& item) {
      if (item.tag != Tag::item || items.size() > max_items || kept_items_ > max_items)
        refuse_truncated();
      if (owner != nullptr) kept = &owner->add_item(sequence.tag);
      if (owner != nullptr) ++kept_items_;
      if (itemised) kept = &items.emplace_back();
      if (kept == nullptr && item.length != undefined_length) return skip(item.length);
      for_each_within(item, Tag::item_end, syntax,
                      [&](const Element& inner) { read_value(inner, syntax, kept, nesting); });
    });
  }

  void read_pixels(const Element& pixels, Syntax syntax) {
    file_.floating = pixels.tag != Tag::pixels;
    file_.encapsulated = pixels.length == undefined_length;
    if (!file_.encapsulated) {
      file_.fragments.push_back({place_, pixels.length});
      return skip(pixels.length);
    }
    const std::string uid = file_.attributes.text(Tag::transfer_syntax);
    file_.deflated_frames = uid == "1.2.840.10008.1.2.8.1";
    file_.compressed = !file_.deflated_frames && uid != "1.2.840.10008.1.2.1.98";
    bool offset_table = true;
    for_each_within(pixels, Tag::sequence_end, syntax, [&](const Element& item) {
      if (item.tag != Tag::item || file_.fragments.size() > max_items) refuse_truncated();
      if (std::exchange(offset_table, false) || item.length == 0) return skip(item.length);
      const std::uint64_t offset = place_;
      const std::string start = take(std::min(item.length, 8U));
      skip(item.length - start.size());
      file_.fragments.push_back({offset, item.length,
                                 start.starts_with("\xFF\xD8\xFF") ||
                                     start.starts_with("\xFF\x4F\xFF\x51") ||
                                     start.ends_with("\x0CjP  ")});
    });
  }

  File& file_;
  std::unique_ptr<ByteSource> source_;
  std::uint64_t place_ = 0;
  std::size_t kept_items_ = 0;
};

}  // namespace

bool begins_file(std::string_view start) {
  if (lead_in(start) > 0) return true;
  if (start.size() < 8) return false;
  // Without a preamble, a file opens with a short, early element of group 2 or 8.
  const Syntax syntax = syntax_of(start);
  const auto half = [&](int at) {
    return number_from<std::uint16_t>(start.substr(at), syntax.byte_order);
  };
  const auto length = number_from<std::uint32_t>(start.substr(4), syntax.byte_order);
  return (half(0) == 2 || half(0) == 8) && half(2) <= 0x20 &&
         (!syntax.implicit || (length > 0 && length < 256));
}

File read_file(const Path& path) {
  File file;
  file.path = path;
  try {
    file.data_set_offset = lead_in(open_plain_or_gzip(path)->read_text(preamble_bytes + 4));
    Walker(file).read_meta_group();
    Walker(file).read_data_set();
  } catch (const Error& error) {
    file.damage = error.what();
  }
  return file;
}

bool is_siemens_mosaic(const File& file) {
  return lowered(file.attributes.text(Tag::image_type)).find("mosaic") != std::string::npos;
}

std::string read_fragment(const File& file, const Fragment& fragment) {
  const std::unique_ptr<ByteSource> source = open_data_set(file);
  source->skip(fragment.offset);
  std::string bytes = source->read_text(fragment.bytes);
  if (bytes.size() < fragment.bytes) refuse_truncated();
  return bytes;
}

}  // namespace octavo::dicom
