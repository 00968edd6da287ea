#include "document/saved_transfers.h"

#include <fstream>
#include <sstream>

#include "core/text.h"
#include "io/installation.h"
#include "io/output_file.h"
#include "io/text_file.h"

namespace octavo {
namespace {

Path transfers_file() {
  const Path folder = user_folder("XDG_CONFIG_HOME", ".config");
  return folder.empty() ? folder : folder / "transfers";
}

bool is_preset(std::string_view name) {
  return std::ranges::count(transfer_presets, name, &Named<TransferPreset>::name) > 0;
}

}  // namespace

std::map<std::string, Transfer> saved_transfers() {
  std::ostringstream bytes;
  bytes << std::ifstream(transfers_file(), std::ios::binary).rdbuf();
  const std::string text = with_plain_spaces(decoded_text(bytes.str()));
  std::map<std::string, Transfer> saved;
  Lines lines(text);
  while (const std::optional<std::string_view> line = lines.next()) {
    if (trimmed(*line).empty() || trimmed(*line).starts_with('#')) continue;
    try {
      const std::vector<std::string_view> sides = split(*line, '=');
      if (sides.size() != 2) throw UsageError("'{}' is not {}", printable(*line), "NAME = POINTS");
      saved[std::string(sides[0])] = parse_transfer(sides[1]);
    } catch (const UsageError& error) {
      throw Error("{}, line {}: {}", transfers_file().string(), lines.number(), error.what());
    }
  }
  return saved;
}

void save_transfer(const std::string& name, const std::optional<Transfer>& transfer) {
  const auto is_unsafe = [](unsigned char letter) {
    return letter < ' ' || letter == ':' || letter == '=' || letter == '#';
  };
  if (name.empty() || name != trimmed(name) || std::ranges::any_of(name, is_unsafe))
    throw Error("give a name with no :, = or # in it, and no space at either end");
  if (is_preset(name))
    throw Error("'{}' is one of Octavo's own presets; choose another name", name);
  std::map<std::string, Transfer> saved = saved_transfers();
  saved.erase(name);
  if (transfer) saved[name] = *transfer;
  std::string text;
  for (const auto& [each, function] : saved)
    text += fmt::format("{} = {}\n", each, to_string(function));
  std::error_code reported_by_the_write;
  std::filesystem::create_directories(transfers_file().parent_path(), reported_by_the_write);
  write_file(transfers_file(), text);
}

TransferChoice choose_transfer(std::string_view text) {
  if (is_preset(text))
    return std::bind_front(&TransferPreset::fitted_to, value_named(transfer_presets, text));
  const auto fixed = [](const Transfer& transfer) {
    return [transfer](const Histogram&) { return transfer; };
  };
  if (text.find(':') != std::string_view::npos) return fixed(parse_transfer(text));
  const std::map<std::string, Transfer> saved = saved_transfers();
  if (const auto found = saved.find(std::string(text)); found != saved.end())
    return fixed(found->second);
  std::string names = listed(transfer_presets);
  for (const auto& entry : saved) names += ", " + entry.first;
  throw UsageError("'{}' is neither VALUE:RRGGBB:OPACITY,... nor one of {}", printable(text),
                   names);
}

}  // namespace octavo
