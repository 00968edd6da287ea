// Dear ImGui, with the differences between its versions from 1.86 on.
#pragma once

#include <imgui.h>
#include <imgui_internal.h>
#include <imgui_stdlib.h>
#if __has_include(<imgui_impl_sdl2.h>)
#include <imgui_impl_opengl3.h>
#include <imgui_impl_sdl2.h>
#elif __has_include(<backends/imgui_impl_sdl2.h>)
#include <backends/imgui_impl_opengl3.h>
#include <backends/imgui_impl_sdl2.h>
#else
#include <backends/imgui_impl_opengl3.h>
#include <backends/imgui_impl_sdl.h>
#endif

#include "core/geometry.h"

namespace octavo::ui {

inline ImVec2 im(const glm::vec2& point) {
  return {point.x, point.y};
}

inline glm::vec2 vec(const ImVec2& point) {
  return {point.x, point.y};
}

inline bool has_glyph(ImFont& font, ImWchar letter) {
#if IMGUI_VERSION_NUM < 19200
  return font.FindGlyphNoFallback(letter) != nullptr;
#else
  return font.IsGlyphInFont(letter);
#endif
}

/// The wheel then works on the last item, and does not scroll the panel.
inline void claim_wheel() {
#if IMGUI_VERSION_NUM < 18900
  ImGui::SetItemUsingMouseWheel();
#else
  ImGui::SetItemKeyOwner(ImGuiKey_MouseWheelY);
#endif
}

/// Tells ImGui of the pointer, in pixels; call it after the SDL back end's NewFrame. In 1.86 that
/// polls the real pointer, which misplaces quick clicks and ignores events that tests push.
inline void set_pointer(const glm::vec2& place, unsigned buttons) {
  ImGuiIO& io = ImGui::GetIO();
#if IMGUI_VERSION_NUM < 18700
  io.MousePos = im(place);
  for (int button = 0; button < 3; ++button) io.MouseDown[button] = (buttons >> button & 1) != 0;
#else
  io.ConfigInputTrickleEventQueue = false;  // the window draws a frame after each click and key
  io.AddMousePosEvent(place.x, place.y);
  for (int button = 0; button < 3; ++button)
    io.AddMouseButtonEvent(button, (buttons >> button & 1) != 0);
#endif
}

}  // namespace octavo::ui
