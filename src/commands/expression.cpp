#include "commands/expression.h"

#include <muParser.h>

#include <numbers>

#include "commands/command.h"
#include "core/motion.h"
#include "core/text.h"

namespace octavo {
namespace {

double quotient(double above, double below) {
  if (below == 0) throw UsageError("it divides by zero");
  return above / below;
}

constexpr Names<double (*)(double), 11> unary_functions{{
    {"sqrt",
     [](double x) {
       return x >= 0 ? std::sqrt(x)
                     : throw UsageError("it takes the root of {:g}, which is below zero", x);
     }},
    {"abs", [](double x) { return std::abs(x); }},
    {"round", [](double x) { return std::round(x); }},
    {"floor", [](double x) { return std::floor(x); }},
    {"ceil", [](double x) { return std::ceil(x); }},
    {"sin", [](double x) { return cosine_and_sine(x).y; }},
    {"cos", [](double x) { return cosine_and_sine(x).x; }},
    {"tan", [](double x) { return quotient(cosine_and_sine(x).y, cosine_and_sine(x).x); }},
    {"asin", [](double x) { return glm::degrees(std::asin(x)); }},
    {"acos", [](double x) { return glm::degrees(std::acos(x)); }},
    {"atan", [](double x) { return glm::degrees(std::atan(x)); }},
}};

bool is_reserved(std::string_view name) {
  return name == "pi" || name == "min" || name == "max" || parse_number(name) ||
         std::ranges::find(unary_functions, name, &Named<double (*)(double)>::name) !=
             unary_functions.end();
}

/// With our own operators, since the library's divide by zero in silence, and assign.
void define_language(mu::Parser& parser) {
  std::string letters = "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
  for (int byte = 0x80; byte <= 0xFF; ++byte) letters += static_cast<char>(byte);
  parser.DefineNameChars(letters.c_str());
  parser.ClearConst();
  parser.ClearFun();
  parser.EnableBuiltInOprt(false);
  parser.DefineConst("pi", std::numbers::pi);
  parser.DefineOprt(
      "+", [](double a, double b) { return a + b; }, mu::prADD_SUB);
  parser.DefineOprt(
      "-", [](double a, double b) { return a - b; }, mu::prADD_SUB);
  parser.DefineOprt(
      "*", [](double a, double b) { return a * b; }, mu::prMUL_DIV);
  parser.DefineOprt("/", quotient, mu::prMUL_DIV);
  parser.DefineOprt(
      "^", [](double a, double b) { return std::pow(a, b); }, mu::prPOW, mu::oaRIGHT);
  for (const auto& [name, function] : unary_functions)
    parser.DefineFun(std::string(name), function);
  parser.DefineFun(
      "min", +[](double a, double b) { return std::min(a, b); });
  parser.DefineFun(
      "max", +[](double a, double b) { return std::max(a, b); });
}

double number_named(std::string_view name, const Numbers& numbers) {
  if (const auto found = numbers.find(name); found != numbers.end()) return found->second;
  std::vector<std::string_view> names;
  for (const auto& known : numbers) names.push_back(known.first);
  throw UsageError("'{0}' is not a number, and no earlier line names one so; {1}", printable(name),
                   names.empty()
                       ? fmt::format("begin with a line such as: let {} = 10", printable(name))
                       : suggestion(name, names));
}

/// What the parser asks for each name that it meets.
struct NumberFinder {
  const Numbers& numbers;
  /// That which is being defined, if any.
  std::string_view own_name;
  Numbers used{};

  static double* find(const char* name, void* self) {
    auto& [numbers, own_name, used] = *static_cast<NumberFinder*>(self);
    if (name == own_name)
      throw UsageError("it is circular: '{}' cannot be defined by itself", own_name);
    return &(used[name] = number_named(name, numbers));
  }
};

double evaluated(std::string_view expression, NumberFinder finder) {
  try {
    mu::Parser parser;
    define_language(parser);
    parser.SetVarFactory(NumberFinder::find, &finder);
    parser.SetExpr(std::string(expression));
    const double value = parser.Eval();
    if (parser.GetNumResults() != 1)
      throw UsageError("it is several numbers; write fractions with a point, as in 1.5");
    if (!std::isfinite(value)) throw UsageError("it has no finite value");
    return value;
  } catch (const mu::ParserError& error) {
    throw UsageError("'{}' is no expression: {}", printable(expression),
                     printable(error.GetMsg(), 100));
  } catch (const UsageError& error) {
    if (is_name(expression)) throw;
    throw UsageError("in '{}': {}", printable(expression), error.what());
  }
}

/// Calls back with each piece between separators that lie outside brackets, and joins what it
/// returns.
std::string with_pieces_changed(std::string_view text, std::string_view separators,
                                const std::function<std::string(std::string_view)>& change) {
  std::string changed;
  std::size_t start = 0;
  std::ptrdiff_t depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    depth += std::ranges::count("(", text[i]) - std::ranges::count(")", text[i]);
    if (depth > 0 || separators.find(text[i]) == std::string_view::npos) continue;
    changed += change(text.substr(start, i - start)) + text[i];
    start = i + 1;
  }
  return changed + change(text.substr(start));
}

}  // namespace

double value_of(std::string_view expression, const Numbers& numbers) {
  return evaluated(expression, {numbers, ""});
}

double value_defined(const Statement& definition, const Numbers& numbers) {
  const auto& [name, expression] = definition.settings[0];
  if (!is_name(name) || name.find('-') != std::string::npos || is_reserved(name))
    throw UsageError(
        "'{}' cannot name a number; use a letter, then letters, digits or _, and no function's "
        "name",
        printable(name));
  if (numbers.contains(name))
    throw UsageError("there is a number '{}' already; change its line, or choose another name",
                     name);
  return evaluated(expression, {numbers, name});
}

std::vector<double> put_numbers_in(Statement& statement, const Numbers& numbers) {
  std::vector<double> values;
  const auto number = [&](std::string_view piece) {
    const std::string_view bare = trimmed(piece).substr(trimmed(piece).starts_with('-') ? 1 : 0);
    if (parse_number(trimmed(piece)) || !(bare.starts_with('(') || is_name(bare)))
      return std::string(piece);
    return spelled(values.emplace_back(value_of(trimmed(piece), numbers)));
  };
  const auto list = [&](std::string_view text) { return with_pieces_changed(text, ",;:", number); };
  const auto reference = [&](std::string_view text) {
    return text.starts_with('@') ? '@' + list(text.substr(1)) : std::string(text);
  };
  const std::vector<Parameter>& parameters = command_named(statement.command).parameters;
  for (auto& [key, text] : statement.settings) {
    const auto parameter = std::ranges::find(parameters, key, &Parameter::key);
    try {
      if (parameter != parameters.end() && holds_numbers(parameter->type)) text = list(text);
      if (parameter != parameters.end() && holds_references(parameter->type))
        text = with_pieces_changed(text, ";", reference);
    } catch (const UsageError& error) {
      throw UsageError("{}=: {}", key, error.what());
    }
  }
  return values;
}

}  // namespace octavo
