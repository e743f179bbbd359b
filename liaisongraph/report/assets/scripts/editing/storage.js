// Values that outlast a reload. Some browsers give a local file no storage, and then nothing is kept.

export function recall(store, key) {
  try {
    return JSON.parse(window[store].getItem(`liaisongraph ${key}`));
  } catch {
    return null;
  }
}

export function keep(store, key, value) {
  try {
    if (value === null) window[store].removeItem(`liaisongraph ${key}`);
    else window[store].setItem(`liaisongraph ${key}`, JSON.stringify(value));
  } catch {
    // The page still works until it is closed.
  }
}
