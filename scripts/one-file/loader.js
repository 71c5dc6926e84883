// Starts the page that is one file. It unpacks the app, whose script and style the policy knows by their hashes.
;(function () {
  const status = document.getElementById('unpacking')
  const payload = document.getElementById('payload')
  const waiting = status.textContent
  status.textContent = 'Loading the simulator…'

  function fail(reason) {
    status.className = 'warning'
    status.setAttribute('role', 'alert')
    status.textContent = 'CMT Lab cannot start (' + reason + '). ' + waiting
  }

  function unpack(base64) {
    const binary = atob(base64)
    const bytes = new Uint8Array(binary.length)
    for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at)
    return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer()
  }

  function toBase64(bytes) {
    let binary = ''
    for (let at = 0; at < bytes.length; at += 8192)
      binary += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192))
    return btoa(binary)
  }

  function start(unpacked) {
    const bytes = new Uint8Array(unpacked)
    const endOfJson = bytes.indexOf(0)
    const { shell, script, style, workers } = JSON.parse(
      new TextDecoder().decode(bytes.subarray(0, endOfJson)),
    )
    // A file on disk can fetch nothing, so each worker starts with QuickJS in a variable.
    const preamble = '"use strict";self.quickJsWasm="' + toBase64(bytes.subarray(endOfJson + 1)) + '";'
    const { link, home } = document.querySelector('meta[name="cmt-lab-file"]').dataset
    const addresses = {}
    // src/ui/store/surroundings.ts describes this.
    window.oneFile = {
      link,
      home,
      template: () => shell.join(payload.textContent),
      workerAddress: (name) =>
        addresses[name] ||
        (addresses[name] = URL.createObjectURL(
          new Blob([preamble, workers[name]], { type: 'text/javascript' }),
        )),
    }
    document.head.append(
      Object.assign(document.createElement('style'), { textContent: style }),
      Object.assign(document.createElement('script'), { type: 'module', textContent: script }),
    )
  }

  addEventListener('error', (event) => fail(event.message))
  addEventListener('unhandledrejection', (event) => fail(event.reason))
  Promise.resolve(payload.textContent)
    .then(unpack)
    .then(start, () => fail('it could not be unpacked'))
})()
