// Runs a thunk on the thread pool, on a copy of the scratch.
#include <exception>

#include "environment.h"

namespace sip {
namespace {

struct Job {
  Environment *environment;
  Cell id;
  PrivateScratch scratch;
  Cell result = 0;
  std::exception_ptr exception;
  napi_async_work work = nullptr;
};

Job *prepare(const Call &call, Cell id) {
  Owned<Job> job(new Job{call.environment, id, {}, 0, nullptr, nullptr});
  // The fields after these belong to other threads.
  std::memcpy(static_cast<Scratch *>(&job.pointer->scratch), call.scratch, offsetof(Scratch, completed));
  job.pointer->scratch.resize(call.scratch->arenaTop + 16);
  return job.release();
}

SIP_ON_REAL_STACK void execute(napi_env, void *data) {
  Job &job = *static_cast<Job *>(data);
  Call call{&job.scratch, job.environment};
  currentJob = job.id;
  currentJobCall = &call;
  refusals = 0;
  try {
    job.result = job.environment->thunks[static_cast<int>(job.scratch.thunk)](call);
  } catch (...) {
    job.exception = std::current_exception();
  }
  currentJob = 0;
}

void complete(napi_env env, napi_status, void *data) {
  const Owned<Job> job(static_cast<Job *>(data));
  napi_delete_async_work(env, job.pointer->work);
  emit(*job.pointer->environment, Event::jobDone, {job.pointer->id});
}

void start(napi_env env, Job &job) {
  napi_value name;
  napi_create_string_latin1(env, "unplugin-sip", NAPI_AUTO_LENGTH, &name);
  napi_create_async_work(env, nullptr, name, execute, complete, &job, &job.work);
  napi_queue_async_work(env, job.work);
}

// Leaves the shared scratch as a synchronous call would have. No other call is under way, so the arena is free.
Cell finish(Call &call, Job &job) {
  if (job.exception) {
    try {
      std::rethrow_exception(job.exception);
    } catch (...) {
      throwCurrentException(call);
    }
    return 0;
  }
  call.scratch->arenaTop = 0;
  const auto cells = static_cast<std::size_t>(job.scratch.arenaTop);
  call.allocate(cells);
  std::memcpy(call.block(0), pointer<Cell>(job.scratch.arenaAddress), cells * sizeof(Cell));
  return job.result;
}

}  // namespace

bool serveAsync(Call &call, int request, Cell &result) {
  const Cell operand = call.scratch->service[0];
  if (request == prepareJob) {
    result = address(prepare(call, operand));
  } else if (request == startJob) {
    if (call.service(1)) start(call.env(), *pointer<Job>(operand));
    else delete pointer<Job>(operand);
  } else if (request == finishJob) {
    result = finish(call, *pointer<Job>(operand));
  } else {
    return false;
  }
  return true;
}

}  // namespace sip
