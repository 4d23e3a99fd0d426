#include "cli/command_line.h"

#include <CLI/CLI.hpp>
#include <iostream>

namespace scanline::cli {
namespace {

using commands::Command;
using commands::Option;

constexpr const char* overview = R"(
Examples:
  scanline render teapot.obj --floor --shadows map -o teapot.png
  scanline compare -o mach.png
  scanline view teapot.obj

INPUT is a mesh file, a scene file (.toml) or a shape: sphere, cylinder, cone, torus, cube, plane, superquadric.
'scanline COMMAND --help' lists a command's common options, and --help-all the rest.)";

std::string flag_of(const SettingInfo& setting) {
    return "--" + replace_all(setting.name, "_", "-");
}

class CommandLine {
public:
    /// The help names only the common settings, unless it `lists_all`.
    explicit CommandLine(bool lists_all) : lists_all_(lists_all) {
        app_.set_version_flag("--version", "scanline " SCANLINE_VERSION);
        app_.footer(overview);
        app_.get_formatter()->column_width(36);
        for (const Command& command : commands::all_commands()) add_command(command);
    }

    Call parse(const std::vector<std::string>& given) {
        try {
            std::vector<std::string> words = regular_words(given);
            std::reverse(words.begin(), words.end());
            app_.parse(words);
        } catch (const CLI::Success& done) {
            return {.exit_status = app_.exit(done)};
        } catch (const CLI::ParseError& error) {
            fail<UsageError>(error.what(), "; see 'scanline ", given[0], " --help'");
        }
        if (app_.get_subcommands().empty()) {
            std::cerr << app_.help();
            return {.exit_status = exit_bad_usage};
        }
        call_.command = &commands::find_command(app_.get_subcommands()[0]->get_name());
        return call_;
    }

private:
    void add_command(const Command& described) {
        CLI::App* command = app_.add_subcommand(described.name, described.purpose);
        command->footer("\nExamples:\n" + described.examples);
        command->set_help_flag("-h,--help", "The common options");
        command->add_flag("--help-all")->description("Every option");
        command->option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
        for (const Option& option : described.options)
            add_option(command, option)
                ->required(option.is_required)
                ->group(option.is_rare && !lists_all_ ? "" : "Options");
        if (described.has_json) command->add_flag("--json", call_.prints_json, "Print JSON");
        add_scene_options(command, described.settings == Command::Settings::of_material);
    }

    CLI::Option* add_option(CLI::App* command, const Option& option) {
        const bool is_positional = option.use == Option::Use::positional;
        const auto take = [this, &option, is_positional](const std::string& typed) {
            if (is_positional && option.name == "source") call_.input = typed;
            call_.arguments.add(option, typed);
        };
        if (option.kind == Kind::flag)
            return command->add_flag_callback(
                flag_of(option), [take] { take("true"); }, option.help);
        if (!is_positional)
            return add_repeatable(command, (option.name == "output" ? "-o," : "") + flag_of(option), option.placeholder,
                                  option.help, take);
        if (!option.is_repeated)
            return command->add_option_function<std::string>(option.placeholder, take, option.help)->type_name("");
        const auto take_all = [take](const std::vector<std::string>& all) {
            std::for_each(all.begin(), all.end(), take);
        };
        return command->add_option_function<std::vector<std::string>>(option.placeholder, take_all, option.help)
            ->type_name("")
            ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    }

    static CLI::Option* add_repeatable(CLI::App* command, const std::string& name, const std::string& form,
                                       const std::string& help, const std::function<void(const std::string&)>& take) {
        return command->add_option_function<std::string>(name, take, help)->type_name(form)->trigger_on_parse();
    }

    void add_setting(CLI::App* command, const SettingInfo& setting, const std::string& help, const std::string& group) {
        if (setting.kind == Kind::flag) switches_.insert(flag_of(setting));
        const auto take = [this, &setting](const std::string& value) {
            call_.overrides.push_back({setting.name, value});
        };
        const std::string form = setting.kind == Kind::choice ? join(setting.choices, "|") : placeholder(setting);
        add_repeatable(command, flag_of(setting), lists_all_ || form.size() < 30 ? form : "NAME", help, take)
            ->group(lists_all_ || setting.group.empty() ? group : "");
    }

    template <class Owner>
    void add_settings(CLI::App* command, const std::string& group) {
        const Owner plain;
        for (const Setting<Owner>& setting : settings_of<Owner>()) {
            if (!lists_all_ && !setting.group.empty() && !is_given(flag_of(setting))) {
                unadded_flags_.push_back(flag_of(setting));
                continue;
            }
            const std::string standard = setting.kind == Kind::flag ? "" : format_value(setting, setting.get(plain), 6);
            add_setting(command, setting, setting.help + (standard.empty() ? "" : " [" + standard + "]"), group);
        }
    }

    [[nodiscard]] bool is_given(const std::string& flag) const {
        return std::any_of(given_.begin(), given_.end(), [&](std::string_view word) {
            return find_name(word.substr(0, word.find('=')), {flag}).has_value();
        });
    }

    static std::string placeholder(const SettingInfo& setting) {
        if (setting.kind == Kind::flag) return "[true|false]";
        if (setting.kind == Kind::color) return "COLOR";
        if (setting.kind == Kind::text) return setting.name == "root" ? "DIR" : "NAME";
        if (setting.kind == Kind::file) return "FILE";
        if (setting.name == "size") return "WxH";
        return setting.count == 1 || setting.count > 4 ? "N" : std::string("N,N,N,N").substr(0, 2 * setting.count - 1);
    }

    void add_scene_options(CLI::App* command, bool is_about_material) {
        add_repeatable(command, "--set", "KEY=VALUE", "Any key of the scene: material.body.ks=0.3, light.0.color=1,0,0",
                       [this](const std::string& text) {
                           call_.overrides.push_back(commands::split_assignment(text, "--set KEY=VALUE"));
                       });
        command->add_option("--threads", call_.renderer.threads, "Changes only speed [all cores]")->type_name("N");
        for (const SettingInfo& action : scene_actions()) {
            if (!is_about_material || action.name == "root") add_setting(command, action, action.help, "Options");
        }
        if (is_about_material) {
            add_repeatable(command, "--material", "NAME", "One of a scene's materials",
                           [this](const std::string& value) {
                               call_.overrides.push_back({"material", value});
                           });
            return;
        }
        const std::vector<std::string> targets = simd_targets();
        command->add_option("--simd", call_.renderer.simd, "Changes speed, and how colours round [the first]")
            ->type_name(join({targets.begin(), targets.end()}, "|"))
            ->group(lists_all_ ? "Options" : "");
    }

    // CLI11 compares each new option with all the others. So only the command that runs gets the settings, and only
    // those that it lists or is given.
    void add_all_settings(CLI::App* command) {
        if (commands::find_command(command->get_name()).settings == Command::Settings::of_material)
            return add_settings<Material>(command, "The material");
        add_settings<RenderSettings>(command, "Render");
        add_settings<Camera>(command, "Camera (fitted to the scene where not given)");
        add_settings<Object>(command, "Every object");
        add_settings<Material>(command, "Every material");
    }

    // Names the nearest command or option for a mistyped one, and gives a switch that stands alone its value.
    std::vector<std::string> regular_words(std::vector<std::string> words) {
        if (!words.empty() && words[0] == "--help-all") words.insert(words.begin(), "render");  // It has every setting.
        std::replace(words.begin(), words.end(), std::string("--help-all"), std::string("--help"));
        if (words.empty() || words[0].starts_with('-')) return words;
        if (words[0] == "help")
            return words.size() > 1 ? regular_words({words[1], "--help"}) : std::vector<std::string>{"--help"};
        words[0] = commands::find_command(words[0]).name;

        given_ = words;
        add_all_settings(app_.get_subcommand(words[0]));
        std::vector<std::string> flags = unadded_flags_;
        for (const CLI::Option* option : app_.get_subcommand(words[0])->get_options()) {
            for (const std::string& name : option->get_lnames()) flags.push_back("--" + name);
        }
        for (std::size_t i = 1; i < words.size() && words[i] != "--"; ++i) {
            if (!words[i].starts_with("--")) continue;
            const std::size_t equals = std::min(words[i].find('='), words[i].size());
            const std::string& flag =
                flags[require_name<UsageError>("option", words[i].substr(0, equals), {flags.begin(), flags.end()})];
            words[i].replace(0, equals, flag);
            const bool value_follows =
                i + 1 < words.size() && find_name(words[i + 1], {"true", "false", "yes", "no", "on", "off", "0", "1"});
            if (switches_.contains(words[i]) && !value_follows) words[i] += "=true";
        }
        return words;
    }

    bool lists_all_;
    std::vector<std::string> given_;
    std::vector<std::string> unadded_flags_;
    CLI::App app_{"scanline: a software scanline rasterizer", "scanline"};
    std::set<std::string> switches_;
    Call call_;
};

}  // namespace

Call parse_command_line(const std::vector<std::string>& words) {
    return CommandLine(std::count(words.begin(), words.end(), "--help-all") > 0).parse(words);
}

}  // namespace scanline::cli
