using System.Runtime.InteropServices;
using Stride.Node.Commands;
using Stride.Node.Display;

using CancellationTokenSource interruption = new();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
return await CommandLine.RunAsync(args, Terminal.OfProcess(), interruption.Token);

// The first signal stops the work cleanly; a second is left to end the process at once.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
}
