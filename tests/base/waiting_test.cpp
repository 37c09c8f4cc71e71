#include <gtest/gtest.h>

#include <atomic>
#include <latch>
#include <thread>

#include "base/parallel.h"

namespace precedent {
namespace {

TEST(OverlappedFor, ManyWaitAtOnceButFewCompute) {
  constexpr int kItems = 8;
  std::latch all_waiting(kItems);
  std::atomic<int> computing = 0;
  std::atomic<int> last = 0;
  const auto compute = [&] {
    EXPECT_EQ(++computing, 1);
    std::this_thread::yield();
    --computing;
  };
  overlapped_for(kItems, 1, kItems - 1, [&](size_t) {
    compute();
    last += WhileWaiting::more_follow() ? 0 : 1;
    {
      const WhileWaiting waiting;
      all_waiting.arrive_and_wait();
    }
    compute();
  });
  EXPECT_EQ(last, 1);
  EXPECT_FALSE(WhileWaiting::more_follow());
}

}  // namespace
}  // namespace precedent
