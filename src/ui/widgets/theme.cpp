#include "ui/widgets/theme.h"

#include <fontconfig/fontconfig.h>

#include <cmath>
#include <memory>
#include <string>

#include "ui/language/language.h"
#include "ui/widgets/imgui_compat.h"

namespace octavo::ui {
namespace {

/// The installed font that best fits a fontconfig pattern; empty if there is none.
std::string font_file(const char* name) {
  using Pattern = std::unique_ptr<FcPattern, void (*)(FcPattern*)>;
  const Pattern wanted(FcNameParse(reinterpret_cast<const FcChar8*>(name)), FcPatternDestroy);
  FcConfigSubstitute(nullptr, wanted.get(), FcMatchPattern);
  FcDefaultSubstitute(wanted.get());
  FcResult result{};
  const Pattern found(FcFontMatch(nullptr, wanted.get(), &result), FcPatternDestroy);
  FcChar8* file = nullptr;
  if (!found || FcPatternGetString(found.get(), FC_FILE, 0, &file) != FcResultMatch) return "";
  const std::string path = reinterpret_cast<const char*>(file);
  return path.ends_with(".ttf") || path.ends_with(".otf") || path.ends_with(".ttc") ? path : "";
}

/// Latin, Greek, Cyrillic, punctuation, arrows and mathematical signs.
constexpr std::array<ImWchar, 13> text_ranges{
    0x20, 0x17F, 0x370, 0x4FF, 0x2010, 0x2044, 0x2190, 0x2194, 0x2212, 0x2212, 0x2248, 0x2248, 0};
constexpr std::array<ImWchar, 7> figure_ranges{' ', '9', 0xD7, 0xD7, 0x2026, 0x2026, 0};

ImFont* add_font(const char* name, float pixels, const ImWchar* ranges = text_ranges.data()) {
  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  ImFontConfig config;
  config.SizePixels = std::round(pixels);
  if (pixels > 24) config.OversampleH = 1;
  const std::string file = font_file(name);
  if (file.empty()) return atlas.AddFontDefault(&config);
  return atlas.AddFontFromFileTTF(file.c_str(), config.SizePixels, &config, ranges);
}

/// Adds these ranges to the last font. They must outlive it.
void merge_hangul(const char* name, float pixels, const ImWchar* ranges) {
  const std::string file = font_file(name);
  if (file.empty()) return;
  ImFontConfig config;
  config.MergeMode = true;
  config.OversampleH = 1;
  config.PixelSnapH = true;
  ImGui::GetIO().Fonts->AddFontFromFileTTF(file.c_str(), std::round(pixels), &config, ranges);
}

/// Every letter and syllable, since a file's name may hold any.
constexpr std::array<ImWchar, 5> all_hangul{0x3131, 0x3163, 0xAC00, 0xD7A3, 0};

/// Enough for all that is translated, and a small share of the glyphs.
const ImWchar* translated_hangul() {
  static const ImVector<ImWchar> ranges = [] {
    ImFontGlyphRangesBuilder builder;
    for (const auto* catalogue : {&korean_window(), &korean_messages()}) {
      for (const auto& [english, korean] : *catalogue) builder.AddText(korean.c_str());
    }
    ImVector<ImWchar> built;
    builder.BuildRanges(&built);
    return built;
  }();
  return ranges.Data;
}

void set_colours(ImGuiStyle& style) {
  const auto set = [&](Colour colour, std::initializer_list<ImGuiCol> parts) {
    for (const ImGuiCol part : parts) style.Colors[part] = ImGui::ColorConvertU32ToFloat4(colour);
  };
  set(ink::text, {ImGuiCol_Text});
  set(ink::faint, {ImGuiCol_TextDisabled});
  set(ink::panel, {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
  set(0, {ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg});
  set(ink::control, {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive,
                     ImGuiCol_TableHeaderBg});
  set(ink::line,
      {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered,
       ImGuiCol_HeaderHovered, ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_ScrollbarGrab});
  set(ink::chosen,
      {ImGuiCol_ButtonActive, ImGuiCol_Header, ImGuiCol_HeaderActive, ImGuiCol_TextSelectedBg,
       ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_PlotHistogram});
  set(ink::accent, {ImGuiCol_CheckMark});
  set(0x99000000, {ImGuiCol_ModalWindowDimBg});
}

}  // namespace

Fonts apply_theme(float scale) {
  ImGuiStyle& style = ImGui::GetStyle();
  set_colours(style);
  style.WindowPadding = {12, 10};
  style.FramePadding = {8, 4};
  style.ItemSpacing = {6, 6};
  style.FrameRounding = style.GrabRounding = 3;
  style.PopupRounding = 4;
  style.WindowBorderSize = 0;
  style.ScrollbarSize = 10;
  style.ScaleAllSizes(scale);
  add_font("Inter,sans-serif", 16 * scale);
  merge_hangul("NanumGothic:lang=ko", 15 * scale, all_hangul.data());
  ImFont* bold = add_font("Inter,sans-serif:semibold", 16 * scale);
  merge_hangul("NanumGothic:lang=ko:bold", 15 * scale, translated_hangul());
  ImFont* lead = add_font("Inter,sans-serif", 20 * scale);
  merge_hangul("NanumGothic:lang=ko", 18 * scale, translated_hangul());
  ImFont* large = add_font("Inter,sans-serif:semibold", 28 * scale);
  merge_hangul("NanumGothic:lang=ko:bold", 25 * scale, translated_hangul());
  return {bold, lead, large,
          add_font("Inter,sans-serif:semibold", 68 * scale, figure_ranges.data())};
}

}  // namespace octavo::ui
