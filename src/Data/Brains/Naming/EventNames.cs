using System.Text.RegularExpressions;

namespace NeuroBasis.Data.Brains.Naming;

/// <summary>How surely a name is that of an event that shows no stimulus.</summary>
internal enum EventKind
{
    None,

    /// <summary>An ordinary noun too, such as "button".</summary>
    Possible,

    /// <summary>Seldom a stimulus, such as "response".</summary>
    Likely,

    Certain,
}

/// <summary>Knows the names that experiments give to fixations, button presses, instructions and catch trials.</summary>
internal static partial class EventNames
{
    public static EventKind KindOf(string name)
    {
        var words = name.Trim();
        if (Certain().IsMatch(words))
        {
            return EventKind.Certain;
        }

        if (Likely().IsMatch(words))
        {
            return EventKind.Likely;
        }

        return Possible().IsMatch(words) ? EventKind.Possible : EventKind.None;
    }

    [GeneratedRegex(
        "^((fixation|instructions)([_ -]?[a-z]+)?|fix[_ -]?cross|iti|isi|resp|(button|key)[_ -]?press(es)?" +
        "|(null|catch|dummy|blank|rest|filler|probe|oddball)[_ -]?(trial|event|block)s?|catch(?=[_-]?[0-9])" +
        "|(motor|button|left|right|no)[_ -]?response|(response|button)[_ -]?(left|right)" +
        "|(trans|rot)_[xyz]|drift(?=_[0-9]))([_ -]?[0-9]+)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Certain();

    [GeneratedRegex(
        "^(fix|rest|null|blank|baseline|responses?|feedback|instruction|catch|oddball|constant)([_ -]?[0-9]+)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Likely();

    [GeneratedRegex(
        "^(button|cue|probe|question|dummy|target|filler|miss(ed)?|errors?|junk|motion|motor|nuisance|(one|1)[_ -]?back" +
        "|[a-z]+[_-](response|resp|cue|instructions?|feedback|fixation)|(response|resp|cue|instruction|feedback)[_-][a-z]+)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Possible();
}
