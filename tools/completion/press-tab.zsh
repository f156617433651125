# press-tab.zsh SHELL PREFIX LINE...
# For tools/test-install. Types each line into a real shell on a terminal, then Tab, then X, and
# prints the words that come of it after the first. The shell has to find the installed script itself.
zmodload zsh/zpty
local shell=$1 prefix=$2 line screen
shift 2
export TERM=dumb PATH=$prefix/bin:$PATH XDG_DATA_DIRS=$prefix/share
export HOME=$PWD/.home XDG_CONFIG_HOME=$PWD/.home/config XDG_DATA_HOME=$PWD/.home/data

case $shell in
bash)
    zpty terminal bash --norc --noprofile
    zpty -w terminal 'source /usr/share/bash-completion/bash_completion'
    ;;
zsh)
    zpty terminal zsh -f
    zpty -w terminal "bindkey -e; fpath=(${(q)prefix}/share/zsh/site-functions \$fpath)"
    zpty -w terminal 'autoload compinit; compinit -D -u'
    ;;
fish)
    # Without this folder it starts to read every man page, in the background.
    mkdir -p $XDG_DATA_HOME/fish/generated_completions
    zpty terminal fish --private
    ;;
esac

for line; do
    # Ctrl-A goes back to the start, to make the line into an echo. The quotes keep the marks that
    # it prints apart from the typed line, which the terminal shows too.
    zpty -w terminal "$line"$'\tX\C-aecho "<"BEGIN\C-e END">"'
    zpty -r terminal screen '*END>*' || exit 1
    screen=${screen##*<BEGINlockstep }
    print -r -- ${screen%% END>*}
done
zpty -d terminal
