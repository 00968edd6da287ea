#include "commands/plain_words.h"

#include "core/text.h"

namespace octavo {
namespace {

constexpr Names<std::string_view, 17> key_words{{{"about", "pivot"},
                                                 {"as", "kind"},
                                                 {"at", "position"},
                                                 {"by", "distance"},
                                                 {"dims", "size"},
                                                 {"k", "K factor"},
                                                 {"max", "greatest"},
                                                 {"min", "least"},
                                                 {"of", "applies to"},
                                                 {"op", "operator"},
                                                 {"rgb", "colour"},
                                                 {"rho", "fullness"},
                                                 {"udegree", "u degree"},
                                                 {"uknots", "u knots"},
                                                 {"vdegree", "v degree"},
                                                 {"vknots", "v knots"},
                                                 {"endian", "byte order"}}};

bool is_latin_letter(char letter) {
  return letter > 0 && std::isalpha(letter) != 0;
}

/// Whether an A that begins a sentence is the article, as in "A sheet", and not as in "A turned".
bool is_article_before(std::string_view rest) {
  if (rest.size() < 2 || rest[0] != ' ' || !is_latin_letter(rest[1])) return false;
  const std::string_view next = rest.substr(1, rest.find_first_of(" .,:;", 1) - 1);
  return !next.ends_with("ed") &&
         std::ranges::count(words("after as in swept under with without"), next) == 0;
}

}  // namespace

std::string_view word_for(const Parameter& parameter) {
  if (parameter.key == "by" && parameter.type == ValueType::factors) return "factor";
  if (parameter.key == "by" && parameter.type != ValueType::length &&
      parameter.type != ValueType::distance)
    return "shift";
  const auto* found = std::ranges::find(key_words, parameter.key, &Named<std::string_view>::name);
  return found != key_words.end() ? found->value : parameter.key;
}

std::string with_operands_named(const std::string& text, std::span<const std::string> operands) {
  std::string named;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::size_t operand = text[i] == 'A' ? 0 : text[i] == 'B' ? 1 : operands.size();
    const bool begins_sentence = i == 0 || named.ends_with(". ");
    const bool is_operand = operand < operands.size() && !operands[operand].empty() &&
                            (i == 0 || !is_latin_letter(text[i - 1])) &&
                            !is_latin_letter(text[i + 1]) &&
                            !(begins_sentence && is_article_before(text.substr(i + 1)));
    if (!is_operand) {
      named += text[i];
    } else {
      named += text[i + 1] == '\'' ? operands[operand] : "“" + operands[operand] + "”";
    }
  }
  return named;
}

}  // namespace octavo
