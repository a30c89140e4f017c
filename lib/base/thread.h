/* The few thread calls that the pool needs, on Windows and POSIX. */
#ifndef BASE_THREAD_H
#define BASE_THREAD_H

#include <stdbool.h>
#include <stdint.h>

#ifdef _WIN32

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#define THREAD_CALL WINAPI
typedef DWORD thread_result;
typedef HANDLE thread_id;
typedef SRWLOCK thread_lock;
typedef CONDITION_VARIABLE thread_signal;

#define thread_lock_init InitializeSRWLock
#define thread_lock_destroy(lock) (void)(lock)
#define thread_lock_take AcquireSRWLockExclusive
#define thread_unlock ReleaseSRWLockExclusive
#define thread_signal_init InitializeConditionVariable
#define thread_signal_destroy(signal) (void)(signal)
#define thread_wait(signal, lock) SleepConditionVariableSRW(signal, lock, INFINITE, 0)
#define thread_wake_all WakeAllConditionVariable
#define thread_start(id, main, argument)                                                           \
    ((*(id) = CreateThread(NULL, 0, main, argument, 0, NULL)) != NULL)
#define thread_join(id) (WaitForSingleObject(id, INFINITE), CloseHandle(id))
#define thread_process() ((uint64_t)GetCurrentProcessId())

static inline uint32_t thread_processors(void)
{
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return system.dwNumberOfProcessors;
}

#else

#include <pthread.h>
#include <sched.h>
#include <unistd.h>

#define THREAD_CALL
typedef void *thread_result;
typedef pthread_t thread_id;
typedef pthread_mutex_t thread_lock;
typedef pthread_cond_t thread_signal;

#define thread_lock_init(lock) pthread_mutex_init(lock, NULL)
#define thread_lock_destroy pthread_mutex_destroy
#define thread_lock_take pthread_mutex_lock
#define thread_unlock pthread_mutex_unlock
#define thread_signal_init(signal) pthread_cond_init(signal, NULL)
#define thread_signal_destroy pthread_cond_destroy
#define thread_wait pthread_cond_wait
#define thread_wake_all pthread_cond_broadcast
#define thread_start(id, main, argument) (pthread_create(id, NULL, main, argument) == 0)
#define thread_join(id) pthread_join(id, NULL)
#define thread_process() ((uint64_t)getpid())

static inline uint32_t thread_processors(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (uint32_t)CPU_COUNT(&allowed);
#endif
    int64_t online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 1 ? (uint32_t)online : 1;
}

#endif
#endif
