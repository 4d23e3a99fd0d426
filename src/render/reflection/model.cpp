#include "render/reflection/model.h"

#include "render/reflection/reflection.h"

namespace scanline {
namespace {

template <class... Models>
constexpr std::array<const ModelInfo*, sizeof...(Models)> infos_of(ModelList<Models...> /*list*/) {
    return {&Models::info...};
}

constexpr auto model_infos = infos_of(EveryModel{});

}  // namespace

const ModelInfo& info_of(Model model) {
    return *model_infos.at(static_cast<std::size_t>(model));
}

Names model_names() {
    Names names;
    for (const ModelInfo* info : model_infos) names.push_back(info->name);
    return names;
}

}  // namespace scanline
