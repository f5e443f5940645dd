#pragma once
#include <atomic>
#include <chrono>
#include <functional>
#include <numeric>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

inline void rest(int milliseconds) { std::this_thread::sleep_for(std::chrono::milliseconds(milliseconds)); }
inline thread_local bool isMarked = false;
inline void markThread() { isMarked = true; }
inline bool onMarkedThread() { return isMarked; }
inline std::string slowEcho(const char *text, int milliseconds) { return rest(milliseconds), text; }
inline double sum(const double *values, int count) { return rest(20), std::accumulate(values, values + count, 0.0); }
inline int fail() { throw std::runtime_error("on the pool"); }

struct Point { int x = 0; };
struct Log {
  static inline std::atomic<int> alive{0};
  std::string text;
  Log *next = nullptr;
  Point cursor;
  Log() { ++alive; }
  virtual ~Log() { --alive; }
  int append(const std::string &more, int milliseconds) { std::string before = text; rest(milliseconds); text = before + more; return text.size(); }
  void appendTo(Log &other) { other.append(text, 5); }
  Point where() const { return {static_cast<int>(text.size())}; }
  virtual int step(int index) { return index; }
  int steps(int count) { int total = 0; for (int index = 0; index < count; ++index) total += step(index); return total; }
  int stepsOnThread(int count) { int total = 0; std::thread([&] { total = steps(count); }).join(); return total; }
};
inline int logsAlive() { return Log::alive; }
inline void deleteOnThread(Log *log) { std::thread([log] { delete log; }).join(); }

struct Runner {
  std::thread thread;
  virtual ~Runner() { if (thread.joinable()) thread.join(); }
  virtual void run() = 0;
  void start() { thread = std::thread([this] { rest(30), run(); }); }
};
inline int spin(std::function<bool()> isDone) { int turns = 0; while (!isDone()) ++turns; return turns; }
