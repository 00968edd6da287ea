#include "core/quantities.h"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "core/text.h"

namespace octavo {
namespace {

TEST(Quantities, SuitTheirScale) {
  EXPECT_EQ(plain_number(20551.3), "20,551");
  EXPECT_EQ(plain_number(-1024), "-1024");
  EXPECT_EQ(plain_number(100), "100");
  EXPECT_EQ(plain_number(0.000012345, 3), "0.0000123");
  EXPECT_EQ(length_text(0.0045), "4.5 µm");
  EXPECT_EQ(length_text(0.957, 3), "0.957 mm");
  EXPECT_EQ(lengths_text({0.004, 0.004, 0.02}), "4 × 4 × 20 µm");
  EXPECT_EQ(place_text({0.1234, -0.0001, 2}, 0.004), "123, 0, 2000 µm");
  EXPECT_EQ(place_text(-12.34, 0.1), "-12.3 mm");
  EXPECT_EQ(tissue_volume_text(661'234), "661.23 ml");
  EXPECT_EQ(tissue_volume_text(0.0421), "0.0421 mm³");
  EXPECT_EQ(volume_text(2e-6), "2000 µm³");
  EXPECT_EQ(area_text(0.0002), "200 µm²");
}

TEST(Quantities, ReadBackToTheirDigitsAndHaveNoExponent) {
  std::mt19937 random(1995);
  for (int i = 0; i < 2000; ++i) {
    const double value =
        (i % 2 == 0 ? 1 : -1) * std::pow(10, std::uniform_real_distribution(-9.0, 12.0)(random));
    std::string text = plain_number(value);
    std::erase(text, ',');
    ASSERT_EQ(text.find('e'), std::string::npos);
    ASSERT_NEAR(parse_number(text).value() / value, 1, 5.1e-4) << text;
  }
}

}  // namespace
}  // namespace octavo
