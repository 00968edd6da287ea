#include "octavo/document.h"

#include "api/access.h"
#include "document/open_document.h"
#include "document/save_document.h"
#include "scene/overview.h"

namespace octavo::v1 {

struct Document::State {
  octavo::Document document;
};

Document::Document(const Path& folder) {
  State state{octavo::Document({.folder = std::filesystem::absolute(folder)})};
  state.document.set_segments(Segments::fitted);
  state_ = std::make_shared<const State>(std::move(state));
}

Document Document::open(const Path& path, const Keys& numbers, const Job& job) {
  return guarded(job, [&](octavo::Job& work) {
    ReadOptions options;
    for (const auto& [name, value] : numbers) options.numbers[name] = value;
    Document opened;
    opened.state_ = std::make_shared<const State>(
        State{open_document(std::filesystem::absolute(path), options, KeepScan::yes, work)});
    return opened;
  });
}

void Document::run(std::string_view line, const Keys& keys, const Job& job) {
  guarded(job, [&](octavo::Job& work) {
    if (line.find_first_of("\r\n") != std::string_view::npos)
      throw octavo::UsageError("give one line at a time");
    std::string whole(line);
    if (!keys.empty()) {
      Statement statement = parse_statement(line);
      for (const auto& [name, value] : keys) statement.settings.push_back({name, value});
      whole = spelled(statement);
    }
    State next = *state_;
    if (without_comment(whole).empty()) {
      next.document.add_remark(whole);
    } else if (const std::optional tolerance = tolerance_in(whole)) {
      next.document.set_tolerance(parse_tolerance(*tolerance), work);
    } else {
      next.document.run(whole, work);
    }
    state_ = std::make_shared<const State>(std::move(next));
  });
}

void Document::save(const Path& path) const {
  guarded([&] { save_document(state_->document, path); });
}

std::vector<std::string> Document::names() const {
  return state_->document.names();
}

Object Document::object(const std::optional<std::string>& name, const Job& job) const {
  return guarded(job, [&](octavo::Job& work) {
    // Asking may make a released object again, which a shared document must not see.
    const octavo::Document document = state_->document;
    NamedObject named = document.current(chosen_object(document, name).name);
    named.object = at_full_resolution(std::move(named.object), work);
    return Access::object(std::move(named), document.inputs());
  });
}

std::vector<Path> Document::inputs() const {
  const std::set<Path> inputs = state_->document.inputs();
  return {inputs.begin(), inputs.end()};
}

std::string Document::text() const {
  return guarded([&] { return text_of(state_->document); });
}

}  // namespace octavo::v1
