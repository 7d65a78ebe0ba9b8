//! A file that is a picture, with its caption.

use gloo_timers::callback::Timeout;
use web_sys::{Blob, Element, Url};
use yew::prelude::*;

use crate::app::widgets::elements::text;
use crate::lab::files::display::overview::HOW_TO_EDIT;
use crate::lab::files::sample::PicturePoint;

/// An image that is still loading fails if its URL is revoked, so the URL is kept this much longer.
const REVOKE_DELAY_MILLISECONDS: u32 = 5_000;

#[derive(Properties, PartialEq)]
pub struct PictureProps {
    pub blob: Blob,
    /// The file's digest. Every reply from the worker has new blobs, so the image reloads only when this
    /// changes.
    pub digest: String,
    pub alt: &'static str,
    /// Set for a picture that a click paints on.
    pub on_paint: Option<Callback<PicturePoint>>,
}

#[function_component]
pub fn Picture(PictureProps { blob, digest, alt, on_paint }: &PictureProps) -> Html {
    let url = use_memo(digest.clone(), |_| ObjectUrl::new(blob));
    let onclick = on_paint.as_ref().map(|on_paint| on_paint.reform(clicked_point));
    let class = on_paint.is_some().then_some("canvas");
    let caption = if on_paint.is_some() { HOW_TO_EDIT } else { alt };
    html! {
        <figure>
            <img {class} src={url.0.clone()} alt={*alt} draggable="false" {onclick} />
            <figcaption>{ text(caption) }</figcaption>
        </figure>
    }
}

fn clicked_point(event: MouseEvent) -> PicturePoint {
    let image: Element = event.target_unchecked_into();
    let thousandths = |offset: i32, side: i32| (1000 * offset.max(0) / side.max(1)) as usize;
    PicturePoint {
        from_left: thousandths(event.offset_x(), image.client_width()),
        from_top: thousandths(event.offset_y(), image.client_height()),
    }
}

/// A `blob:` URL, which is revoked soon after it is dropped.
struct ObjectUrl(String);

impl ObjectUrl {
    fn new(blob: &Blob) -> ObjectUrl {
        ObjectUrl(Url::create_object_url_with_blob(blob).unwrap_or_default())
    }
}

impl Drop for ObjectUrl {
    fn drop(&mut self) {
        let url = std::mem::take(&mut self.0);
        Timeout::new(REVOKE_DELAY_MILLISECONDS, move || _ = Url::revoke_object_url(&url)).forget();
    }
}
