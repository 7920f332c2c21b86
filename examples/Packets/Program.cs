using System.Net;
using System.Net.Sockets;
using Packets;

const int Sources = 6000;

if (args is ["compare"])
{
    Comparison.Print();
    return 0;
}
if (args is not [])
{
    Console.Error.WriteLine("Usage: Packets [compare]");
    return 2;
}
return Transfer(new(0.05)) & Transfer(new(0.05, MeanBurst: 3)) ? 0 : 1;

static bool Transfer(Link link)
{
    // Each socket takes a free port, and being connected, hears only the other.
    using Socket near = Loopback(), far = Loopback();
    near.Connect(far.LocalEndPoint!);
    far.Connect(near.LocalEndPoint!);

    byte[] data = new byte[Sources * Datagram.PacketLength], received = new byte[data.Length];
    new Random(2).NextBytes(data);
    var sender = new Sender(near, link.Start());
    var listener = new Listener(far, received);

    // The two take turns, so no socket's buffer overflows and the seeded losses are the only ones.
    foreach (byte[] step in data.Chunk(Repair.Inputs * Datagram.PacketLength))
        listener.Receive(sender.Write(step));
    listener.Receive(sender.Finish());
    List<long> lost = listener.Close();

    Tally tally = listener.Tally;
    Console.WriteLine($"{link}: of {Sources} packets, {Sources - tally.Direct} lost without the code and {lost.Count} with it. "
        + $"A repair came {tally.MeanDelay:F1} packets late on average, and at most {tally.LongestDelay}.");
    foreach (long source in lost)
        Array.Clear(data, (int)source * Datagram.PacketLength, Datagram.PacketLength);
    bool isIntact = data.AsSpan().SequenceEqual(received);
    Console.WriteLine(isIntact ? "Every other packet is intact." : "Some packets are wrong.");
    return isIntact;
}

static Socket Loopback()
{
    var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp) { ReceiveTimeout = 30_000 };
    socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
    return socket;
}
