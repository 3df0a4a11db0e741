#compdef isiscope
# Completion for isiscope(1). The program itself says what fits, so this file knows no command or option.

local line="${words[2,CURRENT-1]} $PREFIX" answer offer
local -a offers

if ! answer=$(${~words[1]} --complete "$line" 2>/dev/null); then
    compset -P 1 '--[^=]#='
    _files
    return
fi
for offer in ${(f)answer}; do
    offer=${offer//:/\\:}
    offers+=("${${offer%$'\t'}/$'\t'/:}")
done
_describe isiscope offers
