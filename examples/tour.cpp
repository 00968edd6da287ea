// A short tour of the library. It writes its files in the working folder.
// Usage: tour [FILE], where FILE is any scan or CAD part.
#include <octavo/octavo.h>

#include <iostream>

int main(int count, char** words) try {
  // Load, transform and render.
  const octavo::Object subject = octavo::load(count > 1 ? words[1] : "phantom:128");
  const octavo::Object turned = octavo::run("rotate axis=0,0,1", {subject}, {{"angle", 30}});
  octavo::save(octavo::render(turned, {.width = 512, .height = 512}), "turned.png");
  std::cout << subject.kind() << ": " << subject.volume() << " mm3\n";

  // Model and combine.
  const octavo::Object plate = octavo::make("box size=60,40,5");
  const octavo::Object drill =
      octavo::make("cylinder radius=4 height=5", {{"at", octavo::Vector{30, 20, 0}}});
  const octavo::Object part = octavo::run("difference", {plate, drill});
  octavo::save(part, "part.stl");
  std::cout << "part: " << part.volume() << " mm3\n";

  // Unfold.
  const octavo::Object pattern = octavo::run("unfold tabs=4 sheet=A4", {plate});
  octavo::save(pattern, "pattern.pdf");
  std::cout << "pattern: " << pattern.folds().size() << " folds\n";

  // Extract loops: a half disc, from a line and an arc.
  const octavo::Object drawing = octavo::extract_loops({{{-5, 0}, {5, 0}}, {{5, 0}, {-5, 0}, 1}});
  std::cout << "drawing: " << drawing.parts().size() << " part of " << drawing.area() << " mm2\n";
} catch (const octavo::Error& error) {
  std::cerr << "tour: " << error.what() << '\n';
  return 1;
}
