// The simulator's own threads, lent to libcrowd as its job system.
#pragma once

#include <crowd/crowd.h>

#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

class ThreadPool
{
  public:
    // The thread that calls run_jobs is one of the `threads`.
    explicit ThreadPool(unsigned threads)
    {
        for (unsigned i = 1; i < threads; i++)
            workers_.emplace_back([this] {
                std::unique_lock lock(mutex_);
                while (!stopping_) {
                    if (!run_one(lock))
                        wake_.wait(lock);
                }
            });
    }

    ~ThreadPool()
    {
        {
            const std::lock_guard lock(mutex_);
            stopping_ = true;
        }
        wake_.notify_all();
        for (std::thread &worker : workers_)
            worker.join();
    }

    // A crowd_run_jobs_fn.
    static void run_jobs(crowd_job_fn job, void *argument, uint32_t count, void *context) noexcept
    {
        ThreadPool &pool = *static_cast<ThreadPool *>(context);
        std::unique_lock lock(pool.mutex_);
        pool.batch_ = {job, argument, count, 0, 0};
        pool.wake_.notify_all();
        while (pool.run_one(lock)) {
        }
        pool.done_.wait(lock, [&] { return pool.batch_.finished == count; });
        pool.jobs_run_ += count;
    }

    size_t jobs_run() const
    {
        return jobs_run_;
    }

  private:
    bool run_one(std::unique_lock<std::mutex> &lock)
    {
        if (batch_.started == batch_.count)
            return false;
        const Batch batch = batch_;
        batch_.started++;
        lock.unlock();
        batch.job(batch.argument, batch.started);
        lock.lock();
        if (++batch_.finished == batch_.count)
            done_.notify_one();
        return true;
    }

    struct Batch {
        crowd_job_fn job;
        void *argument;
        uint32_t count, started, finished;
    } batch_{};
    std::mutex mutex_;
    std::condition_variable wake_, done_;
    std::vector<std::thread> workers_;
    size_t jobs_run_ = 0;
    bool stopping_ = false;
};
