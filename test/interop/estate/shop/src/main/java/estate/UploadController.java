package estate;

import java.time.Instant;
import java.util.List;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

@RestController
public class UploadController implements UploadApi {
  @Override
  public Bound textPart(String v) {
    return Bound.of(v);
  }

  @Override
  public Bound longPart(Long v) {
    return Bound.of(v);
  }

  @Override
  public Bound colorPart(Enums.Color v) {
    return Bound.of(v);
  }

  @Override
  public Bound tierPart(Enums.Tier v) {
    return Bound.of(v);
  }

  @Override
  public Bound textsPart(List<String> v) {
    return Bound.of(v);
  }

  @Override
  public Bound linePart(Models.Line v) {
    return Bound.of(v);
  }

  @Override
  public Bound linesPart(List<Models.Line> v) {
    return Bound.of(v);
  }

  @Override
  public Bound instantPart(Instant v) {
    return Bound.of(v);
  }

  @Override
  public Bound filePart(MultipartFile v) {
    return Bound.of(v);
  }

  @Override
  public Bound filesPart(List<MultipartFile> v) {
    return Bound.of(v);
  }

  @Override
  public Bound upload(Upload body) {
    return Bound.of(body);
  }

  @Override
  public Bound form(Signup body) {
    return Bound.of(body);
  }
}
