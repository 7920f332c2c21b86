namespace ConvCodes.Tests.Support;

/// <summary>Streams of packets, and a decoder's output as lists.</summary>
internal static class PacketStreams
{
    public static byte[][] Packets(this Random random, int count, int length) => [.. Enumerable.Range(0, count).Select(_ =>
    {
        byte[] packet = new byte[length];
        random.NextBytes(packet);
        return packet;
    })];

    /// <summary>All coded packets of a stream, with its tail.</summary>
    public static byte[][] Encode(this PacketEncoder encoder, ConvolutionalCode code, byte[][] sources)
    {
        int length = encoder.PacketLength;
        byte[] buffer = new byte[code.Outputs * (code.Memory + 1) * length];
        List<byte[]> coded = [];
        foreach (byte[][] step in sources.Chunk(code.Inputs))
            coded.AddRange(buffer[..(encoder.Write([.. step.SelectMany(packet => packet)], buffer) * length)].Chunk(length));
        return [.. coded, .. buffer[..(encoder.Finish(buffer) * length)].Chunk(length)];
    }

    /// <summary>Reads all that is ready, checks its bytes, and gives its numbers in rising order.</summary>
    public static List<long> ReadAll(this PacketDecoder decoder, byte[][] sources)
    {
        List<long> indices = [];
        for (byte[] packet = new byte[decoder.PacketLength]; decoder.TryRead(out long index, packet); indices.Add(index))
            Assert.True(packet.AsSpan().SequenceEqual(sources[index]), $"Source {index} has the wrong bytes.");
        indices.Sort();
        return indices;
    }

    public static List<long> ReadLost(this PacketDecoder decoder)
    {
        List<long> indices = [];
        while (decoder.TryReadLost(out long first, out long count))
            indices.AddRange(Enumerable.Range(0, (int)count).Select(i => first + i));
        return indices;
    }
}
