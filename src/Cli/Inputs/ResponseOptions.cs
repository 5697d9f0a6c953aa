using System.CommandLine;
using NeuroBasis.Data.Loading;

namespace NeuroBasis.Cli.Inputs;

/// <summary>The options that name the user's own brain data.</summary>
internal sealed class ResponseOptions
{
    private readonly Option<string[]> _responses = NewOption.Several(
        "--responses", "FILE", "Instead of a data set: one file of images per participant, who is named after it.");

    private readonly Option<string[]> _masks = NewOption.Several(
        "--mask", "FILE", "For NIfTI responses: one mask for all, or one per file.");

    private readonly Option<string[]> _stimulusNames = NewOption.Several(
        "--stimulus-names", "FILE", "For responses without row names: a list or BIDS events file for all, or one per file.");

    private readonly Option<string> _stimulusColumn = NewOption.One(
        "--stimulus-column", "NAME", "The events file's column of stimulus names.");

    private readonly Option<string> _responseVariable = NewOption.One(
        "--response-variable", "NAME", "The matrix to read in MAT responses.");

    public void AddTo(Command command) =>
        Array.ForEach<Option>([_responses, _masks, _stimulusNames, _stimulusColumn, _responseVariable], command.Add);

    public T Bind<T>(ParseResult arguments, T inputs)
        where T : StudyInputs => inputs with
        {
            Responses = arguments.GetValue(_responses) ?? [],
            Masks = arguments.GetValue(_masks) ?? [],
            StimulusNames = arguments.GetValue(_stimulusNames) ?? [],
            StimulusColumn = arguments.GetValue(_stimulusColumn),
            ResponseVariable = arguments.GetValue(_responseVariable),
        };
}
