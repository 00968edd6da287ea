#pragma once

#include "commands/command.h"

namespace octavo::ui {

/// What a form calls a key.
std::string label_for(const Parameter& parameter);

/// The keys of one command, as the fields of a form.
class KeyFields {
 public:
  struct Field {
    const Parameter* parameter;
    std::string text;  ///< as in a line of a document
    bool given;
  };

  KeyFields() = default;
  /// With the keys that are needed or usual.
  explicit KeyFields(const Command& command);
  /// With those of a step.
  KeyFields(const Command& command, std::span<const Statement::Setting> settings);

  void set(std::string_view key, std::string text);
  [[nodiscard]] std::vector<Statement::Setting> settings() const;
  [[nodiscard]] std::span<Field> fields() { return fields_; }
  /// Whether every key that is needed has been given.
  [[nodiscard]] bool complete() const;

  /// The key's name, a tick if it is optional, and the widget that suits its type.
  static void show(Field& field, std::span<const std::string> operands);

 private:
  std::vector<Field> fields_;
};

}  // namespace octavo::ui
