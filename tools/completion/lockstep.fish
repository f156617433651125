# Completion for fish. `lockstep complete` has the answers.

function __lockstep_complete
    set -l words (commandline --tokenize --current-process --cut-at-cursor)
    set -l typed (commandline --current-token --cut-at-cursor)
    set -l program (string replace --regex -- '^~/' "$HOME/" $words[1])
    set -l answer ($program complete -- $words[2..] "$typed" 2>/dev/null)
    set -l option (string match --regex -- '^-[^=]*=' "$typed")
    set -l value (string replace --regex -- '^-[^=]*=' '' "$typed")

    switch "$answer[1]"
        case :files
            set answer (__fish_complete_path "$value")
        case :folders
            set answer (__fish_complete_directories "$value")
    end
    string join -- \n "$option"$answer
end

complete --command lockstep --no-files --arguments '(__lockstep_complete)'
