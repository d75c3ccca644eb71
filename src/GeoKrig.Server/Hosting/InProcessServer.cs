using System.Buffers;
using System.Reflection;
using GeoKrig.Server.Limits;

namespace GeoKrig.Server.Hosting;

/// <summary>Calls the services with no socket and no web host, so that a command starts at once.</summary>
internal sealed class InProcessServer : CallInvoker, IServiceHost
{
    private readonly Binder binder = new();

    public InProcessServer(ServiceSet services, Action<Exception> reportFault) =>
        services.AddTo(this, PathPolicy.Unrestricted, reportFault);

    private delegate Task Handler(byte[] request, ServerCallContext context, Func<byte[], Task> respond);

    public void Add<TService>(TService service)
        where TService : class
    {
        var generated = typeof(TService).GetCustomAttribute<BindServiceMethodAttribute>()!;
        Type[] signature = [typeof(ServiceBinderBase), typeof(TService)];
        generated.BindType.GetMethod(generated.BindMethodName, signature)!.Invoke(null, [binder, service]);
    }

    public override TResponse BlockingUnaryCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request)
    {
        TResponse? response = null;
        Call(method, options, request, message => Task.FromResult(response = message)).GetAwaiter().GetResult();
        return response!;
    }

    public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request) => new(
            Task.Run(() => BlockingUnaryCall(method, host, options, request)),
            Task.FromResult(Metadata.Empty),
            () => Status.DefaultSuccess,
            () => Metadata.Empty,
            () => { });

    public override AsyncServerStreamingCall<TResponse> AsyncServerStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request)
    {
        var responses = new InProcessStream<TResponse>(
            (respond, cancellation) => Call(method, options.WithCancellationToken(cancellation), request, respond),
            options.CancellationToken);
        return new(
            responses, Task.FromResult(Metadata.Empty), responses.GetStatus, () => Metadata.Empty, responses.Dispose);
    }

    public override AsyncClientStreamingCall<TRequest, TResponse> AsyncClientStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options) => throw Unimplemented(method);

    public override AsyncDuplexStreamingCall<TRequest, TResponse> AsyncDuplexStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options) => throw Unimplemented(method);

    private Task Call<TRequest, TResponse>(
        Method<TRequest, TResponse> method, CallOptions options, TRequest request, Func<TResponse, Task> respond) =>
        binder.Handlers.TryGetValue(method.FullName, out var handler)
            ? handler(
                Encode(method.RequestMarshaller, request),
                new InProcessContext(method.FullName, options),
                bytes => respond(Decode(method.ResponseMarshaller, bytes)))
            : throw Unimplemented(method);

    private static RpcException Unimplemented(IMethod method) =>
        new(new Status(StatusCode.Unimplemented, $"No service answers {method.FullName}."));

    private static byte[] Encode<T>(Marshaller<T> marshaller, T message)
    {
        var context = new Encoder();
        marshaller.ContextualSerializer(message, context);
        return context.Bytes;
    }

    private static T Decode<T>(Marshaller<T> marshaller, byte[] bytes) =>
        marshaller.ContextualDeserializer(new Decoder(bytes));

    private sealed class Binder : ServiceBinderBase
    {
        public Dictionary<string, Handler> Handlers { get; } = [];

        public override void AddMethod<TRequest, TResponse>(
            Method<TRequest, TResponse> method, UnaryServerMethod<TRequest, TResponse>? handler) =>
            Handlers[method.FullName] = async (request, context, respond) => await respond(
                Encode(method.ResponseMarshaller, await handler!(Decode(method.RequestMarshaller, request), context)));

        public override void AddMethod<TRequest, TResponse>(
            Method<TRequest, TResponse> method, ServerStreamingServerMethod<TRequest, TResponse>? handler) =>
            Handlers[method.FullName] = (request, context, respond) => handler!(
                Decode(method.RequestMarshaller, request),
                new Writer<TResponse>(response => respond(Encode(method.ResponseMarshaller, response))),
                context);
    }

    private sealed class Writer<T>(Func<T, Task> write) : IServerStreamWriter<T>
    {
        public WriteOptions? WriteOptions { get; set; }

        public Task WriteAsync(T message) => write(message);
    }

    private sealed class Encoder : SerializationContext
    {
        private readonly ArrayBufferWriter<byte> buffer = new();

        public byte[] Bytes { get; private set; } = [];

        public override IBufferWriter<byte> GetBufferWriter() => buffer;

        public override void Complete() => Bytes = buffer.WrittenSpan.ToArray();

        public override void Complete(byte[] payload) => Bytes = payload;
    }

    private sealed class Decoder(byte[] bytes) : DeserializationContext
    {
        public override int PayloadLength => bytes.Length;

        public override byte[] PayloadAsNewBuffer() => bytes;

        public override ReadOnlySequence<byte> PayloadAsReadOnlySequence() => new(bytes);
    }
}
