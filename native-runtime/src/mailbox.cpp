#include "mailbox.h"

#include <chrono>
#include <condition_variable>
#include <mutex>

namespace sip {
namespace {

struct Letter {
  void (*body)(void *);
  void *closure;
  enum { waiting, running, done } state = waiting;
  Letter *next = nullptr;
};

struct Notice {
  Event event;
  Cell id;
  Notice *next;
};

// Its address names the thread.
thread_local char threadToken;

}  // namespace

// Never freed, like its environment: a thread may still hold a callback.
struct Mailbox {
  const char *jsThread = &threadToken;
  std::mutex mutex;
  std::condition_variable changed;
  napi_threadsafe_function bell = nullptr;
  std::atomic<bool> isClosed{false};
  Letter *letters = nullptr;
  Notice *notices = nullptr;

  // These need the mutex.
  void ring() { napi_call_threadsafe_function(bell, nullptr, napi_tsfn_nonblocking); }
  Letter **placeOf(const Letter *letter) {
    Letter **place = &letters;
    while (*place != letter) place = &(*place)->next;
    return place;
  }
};

namespace {

// One letter per ring, so that promise reactions run between callbacks.
void answer(napi_env env, napi_value, void *context, void *) {
  if (!env) return;
  auto &environment = *static_cast<Environment *>(context);
  Mailbox &mailbox = *environment.mailbox;
  deliverNotices(environment);

  std::unique_lock lock(mailbox.mutex);
  Letter *letter = mailbox.letters;
  if (!letter) return;
  mailbox.letters = letter->next;
  letter->state = Letter::running;
  lock.unlock();
  letter->body(letter->closure);
  lock.lock();
  // Closing released the sender, and its letter with it.
  if (!mailbox.isClosed) letter->state = Letter::done;
  mailbox.changed.notify_all();
}

}  // namespace

void openMailbox(Environment &environment) {
  const napi_env env = environment.env;
  environment.mailbox = new Mailbox;
  napi_value name;
  napi_create_string_latin1(env, "unplugin-sip", NAPI_AUTO_LENGTH, &name);
  const auto close = [](napi_env, void *data, void *) { closeMailbox(*static_cast<Environment *>(data)); };
  napi_create_threadsafe_function(env, nullptr, nullptr, name, 0, 1, &environment, close, &environment, answer,
                                  &environment.mailbox->bell);
  napi_unref_threadsafe_function(env, environment.mailbox->bell);
}

void closeMailbox(Environment &environment) {
  Mailbox &mailbox = *environment.mailbox;
  const std::lock_guard lock(mailbox.mutex);
  mailbox.isClosed = true;
  mailbox.letters = nullptr;
  while (mailbox.notices) delete std::exchange(mailbox.notices, mailbox.notices->next);
  mailbox.changed.notify_all();
}

bool isJsThread(const Environment &environment) { return environment.mailbox->jsThread == &threadToken; }

bool sendAndWait(Environment &environment, void (*body)(void *), void *closure) {
  Mailbox &mailbox = *environment.mailbox;
  std::unique_lock lock(mailbox.mutex);
  if (mailbox.isClosed) return false;
  auto &attention = attentionOf(*environment.scratch);
  // One wait is enough for a call that is known to be blocked.
  if (attention & hasStalled) return false;
  Letter letter{body, closure};
  *mailbox.placeOf(nullptr) = &letter;
  mailbox.ring();

  // Any call that returns clears the mark, so a mark that stays means one call has lasted all that time.
  using Clock = std::chrono::steady_clock;
  const std::chrono::milliseconds timeout(stallTimeout());
  auto blockedSince = Clock::now();
  while (!mailbox.changed.wait_for(lock, timeout / 10 + std::chrono::milliseconds(1),
                                   [&] { return letter.state == Letter::done || mailbox.isClosed; })) {
    const bool isBlocked = letter.state == Letter::waiting && innermostCallOf(*environment.scratch) != nullptr;
    if (!isBlocked || !(attention.fetch_or(isWatched) & isWatched)) {
      blockedSince = Clock::now();
    } else if (currentJob == 0 && Clock::now() - blockedSince >= timeout) {
      // No synchronous call can be waiting for a thread of the pool, so those wait their turn.
      *mailbox.placeOf(&letter) = letter.next;
      attention |= hasStalled;
      return false;
    }
  }
  return letter.state == Letter::done;
}

void post(Environment &environment, Event event, Cell id) {
  Mailbox &mailbox = *environment.mailbox;
  const std::lock_guard lock(mailbox.mutex);
  if (mailbox.isClosed) return;
  if (!mailbox.notices) mailbox.ring();
  mailbox.notices = new Notice{event, id, mailbox.notices};
  attentionOf(*environment.scratch) |= hasNotices;
}

void deliverNotices(Environment &environment) {
  std::unique_lock lock(environment.mailbox->mutex);
  Notice *newest = std::exchange(environment.mailbox->notices, nullptr);
  lock.unlock();
  Notice *notice = nullptr;
  while (newest) notice = std::exchange(newest, std::exchange(newest->next, notice));
  while (notice) {
    emit(environment, notice->event, {notice->id});
    delete std::exchange(notice, notice->next);
  }
}

}  // namespace sip
