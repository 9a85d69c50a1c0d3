// What the page remembers. A browser may forbid storage or run out of it, and the page then merely forgets.

function setting(area, name, fallback) {
  const key = `quadrille:${location.pathname}:${name}`;
  let value;
  try {
    value = JSON.parse(window[area].getItem(key));
  } catch {
    value = null;
  }
  return {
    get: () => value ?? fallback,
    set(next) {
      value = next;
      try {
        window[area].setItem(key, JSON.stringify(next));
      } catch {
        // The value lasts as long as the page does.
      }
    },
  };
}

export const lasting = (name, fallback) => setting('localStorage', name, fallback);

export const forThisTab = (name, fallback) => setting('sessionStorage', name, fallback);
