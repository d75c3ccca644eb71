using System.CommandLine;
using System.CommandLine.Parsing;
using GeoKrig.Cli.Requests;
using GeoKrig.Cli.Results;
using GeoKrig.Contracts.V1;
using GeoKrig.Geostatistics;
using GeoKrig.Server.Catalog;
using Google.Protobuf;
using Grpc.Core;

namespace GeoKrig.Cli.Commands;

/// <summary>The subcommand of one tool, made from the catalog alone, so that it serves newer servers too.</summary>
internal sealed class ToolCommand : Command
{
    private const string JsonFlag = "--json";

    public ToolCommand(Tool tool)
        : base(tool.Name, tool.Help)
    {
        Tool = tool;
        foreach (var parameter in tool.Parameters.Where(parameter => !parameter.Options.Advanced))
        {
            AddParameter(parameter);
        }

        Add(NewSwitch(JsonFlag, "Print the summary as JSON instead of words."));
        foreach (var parameter in tool.Parameters.Where(parameter => parameter.Options.Advanced))
        {
            AddParameter(parameter);
        }

        foreach (var output in tool.Parameters.Where(parameter => parameter.Options.Formats.Count > 1))
        {
            var help = $"The format of {output.Flag()}: {string.Join(", ", output.Options.Formats)}.";
            Add(NewOption(output.FormatFlag(), "NAME", $"{help} [default: told by the file's name]"));
        }
    }

    public Tool Tool { get; }

    public void Run(ParseResult line, Connection connection)
    {
        using var interruption = new Interruption();
        using var files = new FileTransfer(connection.IsRemote);
        try
        {
            var schema = new Schema(connection.Catalog.Descriptors);
            var method = schema.Method(Tool);
            var headers = connection.NewHeaders();
            var request = new RequestBuilder(schema, method, files, headers);

            // Inputs go first, so that no output can be planned on top of one.
            var outputsLast = Tool.Parameters.Where(known => !known.IsOutput())
                .Concat(Tool.Parameters.Where(known => known.IsOutput()));
            foreach (var parameter in outputsLast)
            {
                var format = parameter.Options.Formats.Count > 1 ? Words(line, parameter.FormatFlag(), false) : [];
                var words = Words(line, parameter.Flag(), parameter.Repeated);
                request.Add(parameter, words, format.FirstOrDefault() ?? "");
            }

            var json = Words(line, JsonFlag, false).Count > 0;
            var reader = new ResponseReader(schema, method, files);
            using var call = connection.Invoker.AsyncServerStreamingCall(Rpc(), null, new(headers), request.ToBytes());
            reader.ReadAll(call.ResponseStream);
            files.Commit();
            Terminal.Print(json || reader.Digest.Length == 0 ? reader.SummaryJson() : reader.Digest);
        }
        catch (Exception error)
        {
            throw connection.Breakdown(error) ?? CommandFailure.From(error, Tool);
        }
    }

    private static Option<bool> NewSwitch(string flag, string help) =>
        new(flag) { Description = help, Arity = ArgumentArity.Zero };

    private static Option<string[]> NewOption(string flag, string placeholder, string help) =>
        new(flag) { Description = help, HelpName = placeholder, Arity = ArgumentArity.OneOrMore };

    /// <summary>The words given for a flag or a positional argument; one empty word for a switch that is on.</summary>
    private static List<string> Words(ParseResult line, string flag, bool repeats)
    {
        var result = line.GetResult(flag);
        if (result is OptionResult { Option: Option<bool> } onOrOff)
        {
            return onOrOff.Implicit ? [] : [""];
        }

        List<string> words = [.. result?.Tokens.Select(token => token.Value) ?? []];
        return repeats || words.Count < 2 ? words : throw new InputException(flag, "Give it only once.");
    }

    private void AddParameter(Parameter parameter)
    {
        var (options, help) = (parameter.Options, Help.Describe(parameter));
        if (options.Positional)
        {
            Argument argument = parameter.Repeated
                ? new Argument<string[]>(parameter.Flag())
                : new Argument<string>(parameter.Flag());
            argument.Description = help;
            argument.Arity = new ArgumentArity(options.Required ? 1 : 0, argument.Arity.MaximumNumberOfValues);
            Add(argument);
            return;
        }

        Option option = options.Role == Role.Switch
            ? NewSwitch(parameter.Flag(), help)
            : NewOption(parameter.Flag(), Help.Placeholder(parameter), help);
        option.Required = options.Required;
        Add(option);
    }

    private Method<byte[], ByteString> Rpc()
    {
        var names = Tool.Method.Split('/');
        var request = Marshallers.Create(bytes => bytes, bytes => bytes);
        var response = Marshallers.Create(bytes => bytes.ToByteArray(), ByteString.CopyFrom);
        return new(MethodType.ServerStreaming, names[1], names[2], request, response);
    }
}
