using GeoKrig.Cli.Requests;
using GeoKrig.Contracts.V1;
using GeoKrig.Server.Catalog;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;

namespace GeoKrig.Cli.Results;

/// <summary>Acts on a call's events as they come, and keeps its digest and summary.</summary>
internal sealed class ResponseReader(Schema schema, MethodDescriptorProto method, FileTransfer files)
{
    private readonly List<string> digest = [];
    private ByteString? summary;

    public string Digest => string.Join('\n', digest);

    public void ReadAll(IAsyncStreamReader<ByteString> responses)
    {
        var (eventField, summaryField) = (Field("event").Number, Field("summary").Number);
        while (responses.MoveNext().GetAwaiter().GetResult())
        {
            using var input = responses.Current.CreateCodedInput();
            var number = WireFormat.GetTagFieldNumber(input.ReadTag());
            if (number == eventField)
            {
                Handle(Event.Parser.ParseFrom(input.ReadBytes()));
            }
            else if (number == summaryField)
            {
                summary = input.ReadBytes();
            }
        }

        if (summary is null)
        {
            throw new CommandFailure(CommandFailure.Other, "The server ended the call without a result.");
        }
    }

    public string SummaryJson() => WireJson.Format(schema, Field("summary").TypeName, summary!);

    private FieldDescriptorProto Field(string name) =>
        schema.Message(method.OutputType).Field.First(field => field.Name == name);

    private void Handle(Event item)
    {
        switch (item.KindCase)
        {
            case Event.KindOneofCase.Progress:
                Terminal.ShowProgress(item.Progress.Stage, item.Progress.Fraction);
                break;
            case Event.KindOneofCase.Warning:
                Terminal.Tell($"warning: {item.Warning.Message}");
                break;
            case Event.KindOneofCase.File:
                files.Receive(item.File);
                break;
            case Event.KindOneofCase.Digest:
                digest.Add(item.Digest);
                break;
        }
    }
}
