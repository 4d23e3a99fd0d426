#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "base/bulk.h"

namespace scanline {

/// The numbers from 0 up to a count, grouped by a key, in rising order within each group. A counting sort.
class Buckets {
public:
    Buckets() = default;

    template <class KeyOf>
    Buckets(int count, int key_count, const KeyOf& key_of) : members_(count), starts_(key_count + 2, 0) {
        for (int i = 0; i < count; ++i) ++starts_[key_of(i) + 2];
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        for (int i = 0; i < count; ++i) members_[starts_[key_of(i) + 1]++] = i;
    }

    [[nodiscard]] std::span<int> operator[](int key) {
        return std::span(members_).subspan(starts_[key], starts_[key + 1] - starts_[key]);
    }

    [[nodiscard]] std::span<const int> operator[](int key) const {
        return std::span(members_).subspan(starts_[key], starts_[key + 1] - starts_[key]);
    }

private:
    Bulk<int> members_;
    std::vector<int> starts_;
};

}  // namespace scanline
