#include "io/process.h"

#include <gtest/gtest.h>

#include "core/error.h"

namespace octavo::test {
namespace {

TEST(Channel, CarriesBytesBothWaysUntilTheProgramGoes) {
  Job job;
  Channel channel;
  const Process program({"head", "-c", "3"}, {channel.far_end(), channel.far_end(), -1});
  channel.close_far_end();
  std::string bytes = "abc";
  ASSERT_TRUE(channel.send(std::as_bytes(std::span(bytes))));
  bytes = ".....";
  EXPECT_EQ(channel.receive(std::as_writable_bytes(std::span(bytes)), job), 3);
  EXPECT_EQ(bytes, "abc..");
  EXPECT_FALSE(channel.send(std::as_bytes(std::span(bytes))));
}

TEST(Channel, WaitingForASilentProgramCanBeCancelled) {
  Job job;
  job.cancel();
  std::byte answer{};
  EXPECT_THROW(static_cast<void>(Channel().receive({&answer, 1}, job)), Cancelled);
}

}  // namespace
}  // namespace octavo::test
