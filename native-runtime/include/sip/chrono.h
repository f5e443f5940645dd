// Durations and times cross as milliseconds.
#pragma once

#include <chrono>
#include <cmath>
#include <limits>

#include "sip/call.h"

namespace sip SIP_HIDDEN {

using Milliseconds = std::chrono::duration<Cell, std::milli>;

template <class Duration>
Duration readDuration(Cell cell) {
  using Count = typename Duration::rep;
  using Period = typename Duration::period;
  const double ticks = std::chrono::duration<double, Period>(Milliseconds(cell)).count();
  if constexpr (std::chrono::treat_as_floating_point_v<Count>) {
    return Duration(static_cast<Count>(ticks));
  } else {
    using Scale = std::ratio_divide<std::milli, Period>;
    using Limits = std::numeric_limits<Count>;
    const double nearest = std::round(ticks);
    if (!(nearest >= static_cast<double>(Limits::lowest()) && nearest < static_cast<double>(Limits::max()) + 1))
      fail(ErrorKind::range, "a duration or a time is out of the range of its C++ type");
    if constexpr (!std::ratio_less_v<Period, std::milli>) {
      if (std::abs(ticks - nearest) > 4 * std::numeric_limits<double>::epsilon() * std::abs(ticks))
        fail(ErrorKind::range, "a duration or a time, in milliseconds, is not a whole number of its C++ type's units");
    } else if constexpr (Scale::den == 1) {
      // A double would round today's date in nanoseconds.
      const double whole = std::trunc(cell);
      const auto rest = static_cast<Count>(std::round((cell - whole) * Scale::num));
      return Duration(static_cast<Count>(static_cast<Count>(whole) * Scale::num + rest));
    }
    return Duration(static_cast<Count>(nearest));
  }
}

template <class Duration>
Cell writeDuration(Duration duration) {
  return Milliseconds(duration).count();
}

template <class Time>
Time readTime(Cell cell) {
  return Time(readDuration<typename Time::duration>(cell));
}

// What is past the range of a Date could overflow, and JavaScript refuses it anyway.
template <class Time>
Cell writeTime(Time time) {
  const Cell rough = writeDuration(time.time_since_epoch());
  if (!(std::abs(rough) < 1e16)) return rough;
  return writeDuration(std::chrono::floor<std::chrono::milliseconds>(time.time_since_epoch()));
}

}  // namespace sip
