import type { InstalledKernel } from "@/lib/execution/installed-kernels";

export const installedKernel = (given: Partial<InstalledKernel>): InstalledKernel => ({
  ...{ name: "toy", displayName: "Toy", language: "toy", folder: "/nowhere", argv: ["toy"] },
  ...{ env: {}, interruptMode: "signal", ...given },
});

/** A Jupyter kernel for a language of one-word commands, which misbehaves on request. */
export const TOY_KERNEL = `
import os, signal, threading
from ipykernel.kernelapp import IPKernelApp
from ipykernel.kernelbase import Kernel

woken = threading.Event()

class Toy(Kernel):
    implementation = implementation_version = banner = "toy"
    language_info = {"name": "toy"}

    def _send_interrupt_children(self):
        woken.set()

    async def do_execute(self, code, silent, *rest, **named):
        word, _, text = code.partition(" ")
        send = lambda kind, **content: self.send_response(self.iopub_socket, kind, content)
        if word in ("stdout", "stderr"):
            send("stream", name=word, text=text)
        elif word == "value":
            send("execute_result", data={"text/plain": text}, metadata={}, execution_count=1)
        elif word == "error":
            send("error", ename="Oops", evalue=text, traceback=[])
        elif word == "wait":
            # Only a message can end this wait.
            signal.signal(signal.SIGINT, signal.SIG_IGN)
            woken.wait()
            send("stream", name="stdout", text="woken")
        elif word == "mute":
            self.session.send = lambda *given, **named: None
        elif word == "shell":
            send("stream", name="stdout", text=os.popen(text + " 2>&1").read())
        elif word == "exit":
            os._exit(0)
        return {"status": text if word == "reply" else "ok", "execution_count": 1}

IPKernelApp.launch_instance(kernel_class=Toy)
`;
