using ConvCodes.Frames;

namespace ConvCodes;

/// <summary>Measures error rates by sending random frames.</summary>
public static class Simulator
{
    private const int RoundSymbols = 1 << 20;

    /// <summary>Sends frames until enough have failed or enough have been sent. Each frame's noise depends only on the seed and its number.</summary>
    public static SimulationResult Run(Codec codec, Channel channel, SimulationOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        Guard.NotNull(channel).Check(Guard.NotNull(codec).Code);
        Guard.InRange(options.FrameLength, 1, 1 << 24);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.FrameErrors);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.MaxSymbols);
        var parallel = new ParallelOptions
        {
            CancellationToken = cancellationToken,
            MaxDegreeOfParallelism = Guard.InRange(options.Threads ?? Environment.ProcessorCount, 1, 1024, "Threads"),
        };
        return codec.Code.Ring.Size <= 256 ? Run<byte>(codec, channel, options, parallel) : Run<ushort>(codec, channel, options, parallel);
    }

    private static SimulationResult Run<T>(Codec codec, Channel channel, SimulationOptions options, ParallelOptions parallel) where T : unmanaged
    {
        int length = Integers.RoundUp(options.FrameLength, codec.Code.Inputs), threads = parallel.MaxDegreeOfParallelism;
        Link<T> NewLink() => new(codec, channel, length, codec.Framing.Resolve(options.Termination), options.Seed);

        // The first frame goes alone, so that a refusal reaches the caller as itself.
        SimulationResult result = new SimulationResult().WithFrame(length, NewLink().Errors(0));
        bool IsDone() => result.FrameErrors >= options.FrameErrors || result.Bits >= options.MaxSymbols;
        while (!IsDone())
        {
            // Rounds grow, so little is sent in vain; frames are counted in order, so the threads do not matter.
            long first = result.Frames;
            int[] errors = new int[Math.Min(Integers.CeilingDivide(options.MaxSymbols - result.Bits, length),
                threads * Math.Clamp(first / 4, 1, RoundSymbols / length + 1))];
            Parallel.For(0, errors.Length, parallel, NewLink, (i, _, link) =>
            {
                errors[i] = link.Errors(first + i);
                return link;
            }, _ => { });
            for (int i = 0; i < errors.Length && !IsDone(); i++)
                result = result.WithFrame(length, errors[i]);
        }
        return result;
    }

    /// <summary>One thread's buffers.</summary>
    private sealed class Link<T>(Codec codec, Channel channel, int length, Termination termination, ulong seed) where T : unmanaged
    {
        private readonly T[] _message = new T[length], _decoded = new T[length], _sent = new T[codec.GetEncodedSymbolCount(length, termination)];
        private float[] _scratch = [];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int Errors(long frame)
        {
            (var random, var format, int size) = (new SplitMix(SplitMix.Mix(SplitMix.Mix(seed) + (ulong)frame)),
                SymbolFormat.Of(codec.Code.Ring), codec.Code.InputAlphabetSize);
            Span<byte> message = MemoryMarshal.AsBytes(_message.AsSpan()), decoded = MemoryMarshal.AsBytes(_decoded.AsSpan());
            for (int i = 0; i < length; i++)
                format.Set(message, i, random.Next(size));
            codec.EncodeSymbols<T>(_message, _sent, termination);
            channel.SendAndDecode<T>(codec, _sent, _decoded, termination, random.Next(), ref _scratch);
            int errors = 0;
            for (int i = 0; i < length; i++)
                errors += format.Get(message, i) == format.Get(decoded, i) ? 0 : 1;
            return errors;
        }
    }
}
