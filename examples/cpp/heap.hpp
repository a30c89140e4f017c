// The simulator's own allocator: a pool with a budget, which knows what is still in use.
#pragma once

#include <cstddef>
#include <cstring>
#include <memory_resource>
#include <new>

class Heap
{
  public:
    explicit Heap(size_t budget) : budget_(budget)
    {
    }

    // A crowd_allocate_fn. It needs no lock, since only the thread that called libcrowd gets here.
    // No exception may pass through C.
    static void *allocate(size_t size, void *context) noexcept
    {
        Heap &heap = *static_cast<Heap *>(context);
        if (size > heap.budget_ - heap.in_use_)
            return nullptr;
        try {
            auto *block = static_cast<std::byte *>(heap.pool_.allocate(sizeof size + size));
            std::memcpy(block, &size, sizeof size);
            heap.in_use_ += size;
            return block + sizeof size;
        } catch (const std::bad_alloc &) {
            return nullptr;
        }
    }

    // A crowd_release_fn.
    static void release(void *memory, void *context) noexcept
    {
        Heap &heap = *static_cast<Heap *>(context);
        size_t size = 0;
        std::byte *block = static_cast<std::byte *>(memory) - sizeof size;
        std::memcpy(&size, block, sizeof size);
        heap.pool_.deallocate(block, sizeof size + size);
        heap.in_use_ -= size;
    }

    size_t in_use() const
    {
        return in_use_;
    }

  private:
    std::pmr::unsynchronized_pool_resource pool_;
    size_t budget_, in_use_ = 0;
};
